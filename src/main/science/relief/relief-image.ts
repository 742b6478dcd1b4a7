import type { Region } from "../../../shared/domain/geometry.ts";
import type { ReliefImage } from "../../../shared/domain/relief.ts";
import { heightAt, isSea, type Terrain } from "./terrain.ts";

export function sampleRelief(terrain: Terrain, region: Region, width: number, height: number): ReliefImage {
  const heights = new Float32Array(width * height);
  const sea = new Uint8Array(width * height);
  for (let row = 0; row < height; row++) {
    const latitude = region.north - ((row + 0.5) / height) * (region.north - region.south);
    for (let column = 0; column < width; column++) {
      const longitude = region.west + ((column + 0.5) / width) * (region.east - region.west);
      const pixel = row * width + column;
      heights[pixel] = heightAt(terrain, longitude, latitude);
      sea[pixel] = Number(isSea(terrain, heights[pixel], longitude, latitude));
    }
  }
  return { region, width, height, heights, sea };
}
