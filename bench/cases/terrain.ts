import { join } from "node:path";
import { isogal, medianRun } from "../processes.ts";
import { type Bench, timeLimit } from "../report.ts";

export async function timeTerrain({ dataFolder, folder, report }: Bench): Promise<void> {
  const [stations, grid] = ["free-air.dat", "elevation-30s.gri"].map((name) => join(dataFolder, "new-mexico", name));
  const { seconds } = await medianRun(isogal("reduce", stations, "--elevation", grid, "--terrain"), folder);
  report(timeLimit("terrain corrections of the 2,920 New Mexico stations", seconds, 5));
}
