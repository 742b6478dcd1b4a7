import { describeLatitude, describeLongitude } from "../../shared/domain/blocks.ts";
import { boundsOf, type Position, type Region } from "../../shared/domain/geometry.ts";
import type { ReliefImage } from "../../shared/domain/relief.ts";
import type { BlockResult } from "../../shared/domain/results.ts";
import { coastsAndBorders } from "../../shared/present/coasts.ts";
import { graticuleLines } from "../../shared/present/graticule.ts";
import { shadeRelief } from "../../shared/present/shading.ts";
import type { Theme } from "../../shared/present/theme.ts";
import type { Painter, Sheet } from "./canvas.ts";

type Rectangle = [x: number, y: number, width: number, height: number];

/** On whole pixels, so that neighbours meet without a seam. */
function rectanglesOf({ x, y, turnsFor }: Sheet, area: Region): Rectangle[] {
  return turnsFor(area).map((turn) => {
    const [left, top] = [Math.round(x(area.west + turn)), Math.round(y(area.north))];
    return [left, top, Math.round(x(area.east + turn)) - left, Math.round(y(area.south)) - top];
  });
}

function areaOf({ longitude, latitude }: BlockResult, side: number): Region {
  return {
    west: longitude - side / 2,
    east: longitude + side / 2,
    south: latitude - side / 2,
    north: latitude + side / 2,
  };
}

export function reliefPainter(relief: ReliefImage, theme: Theme): Painter {
  const picture = new OffscreenCanvas(relief.width, relief.height);
  picture.getContext("2d")?.putImageData(new ImageData(shadeRelief(relief, theme.isDark), relief.width), 0, 0);
  return (sheet) => {
    for (const rectangle of rectanglesOf(sheet, relief.region)) sheet.context.drawImage(picture, ...rectangle);
  };
}

export function blocksPainter(
  blocks: BlockResult[],
  side: number,
  colourOf: (block: BlockResult) => string | null,
  opacity: number,
): Painter {
  const byColour = Map.groupBy(blocks, colourOf);
  return (sheet) => {
    const { context } = sheet;
    context.globalAlpha = opacity;
    // A hairline between blocks, once they are large enough to spare it.
    const gap = sheet.y(0) - sheet.y(side) > 10 ? 0.5 : 0;
    for (const [colour, members] of byColour) {
      if (colour === null) continue;
      context.fillStyle = colour;
      for (const [left, top, width, height] of members.flatMap((block) => rectanglesOf(sheet, areaOf(block, side)))) {
        context.fillRect(left, top, width - gap, height - gap);
      }
    }
  };
}

export function selectionPainter(blocks: BlockResult[], side: number, theme: Theme): Painter {
  return (sheet) => {
    const { context } = sheet;
    for (const rectangle of blocks.flatMap((block) => rectanglesOf(sheet, areaOf(block, side))))
      context.rect(...rectangle);
    for (const [colour, width] of [
      [theme.background, 4],
      [theme.selection, 2],
    ] as const) {
      context.strokeStyle = colour;
      context.lineWidth = width;
      context.stroke();
    }
  };
}

const withBounds = (lines: Position[][]) => lines.map((line) => ({ line, bounds: boundsOf([[line]]) }));
const { coasts, borders } = coastsAndBorders();
const [COASTS, BORDERS] = [withBounds(coasts), withBounds(borders)];

export function coastsPainter(region: Region | null, theme: Theme): Painter {
  return (sheet) => {
    const { context, x, y, turnsFor } = sheet;
    const stroke = (lines: typeof COASTS, width: number, dashes: number[]) => {
      context.beginPath();
      for (const { line, bounds } of lines) {
        for (const turn of turnsFor(bounds)) {
          context.moveTo(x(line[0][0] + turn), y(line[0][1]));
          for (const [longitude, latitude] of line) context.lineTo(x(longitude + turn), y(latitude));
        }
      }
      context.lineWidth = width;
      context.setLineDash(dashes);
      context.stroke();
    };
    context.strokeStyle = theme.coast;
    stroke(COASTS, 0.9, []);
    stroke(BORDERS, 0.6, [3, 2]);
    const frame = (colour: string, width: number, dashes: number[]) => {
      Object.assign(context, { strokeStyle: colour, lineWidth: width });
      context.setLineDash(dashes);
      for (const rectangle of region ? rectanglesOf(sheet, region) : []) context.strokeRect(...rectangle);
    };
    // The pale line underneath keeps the region in sight among stations and blocks of any colour.
    frame(theme.background, 2.5, []);
    frame(theme.tones.primary, 1.5, [7, 4]);
  };
}

export function graticulePainter(theme: Theme): Painter {
  return ({ context, region, width, height, x, y }) => {
    const meridians = graticuleLines(region.west, region.east, width / 75);
    const parallels = graticuleLines(region.south, region.north, height / 60);
    context.fillStyle = `${theme.coast}30`;
    for (const longitude of meridians) context.fillRect(Math.round(x(longitude)), 0, 1, height);
    for (const latitude of parallels) context.fillRect(0, Math.round(y(latitude)), width, 1);

    context.font = "10px Inter Variable, sans-serif";
    context.fillStyle = theme.text;
    context.strokeStyle = `${theme.background}cc`;
    context.lineWidth = 3;
    context.lineJoin = "round";
    const label = (text: string, left: number, baseline: number) => {
      context.strokeText(text, left, baseline);
      context.fillText(text, left, baseline);
    };
    const fits = (at: number) => x(at) > 40 && x(at) + 4 + context.measureText(describeLongitude(at)).width < width;
    for (const at of meridians.filter(fits)) label(describeLongitude(at), x(at) + 4, height - 5);
    for (const at of parallels.filter((at) => y(at) > 14 && y(at) < height - 16))
      label(describeLatitude(at), 4, y(at) - 4);
  };
}
