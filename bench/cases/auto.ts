import { join } from "node:path";
import { isogal, medianRun, runOnce } from "../processes.ts";
import { type Bench, describeRun, growth, timeLimit } from "../report.ts";
import { simulatedStations, WORLD } from "../simulated.ts";

export async function timeAuto({ dataFolder, folder, report }: Bench): Promise<void> {
  const data = (name: string) => join(dataFolder, name);
  const african = ["--stations", data("southern-africa/stations.csv"), "--elevation", data("world/etopo1-10arcmin.nc")];
  const plain = await medianRun(isogal("predict", ...african), folder);
  report(timeLimit("auto on the African stations at 1°", plain.seconds, 5));
  const referred = await medianRun(isogal("predict", ...african, "--reference", data("world/goce-tim-r6.gfc")), folder);
  report(timeLimit("  with the satellite model", referred.seconds, 10));

  const worldFrom = (count: number) =>
    runOnce(
      isogal("predict", "--stations", simulatedStations(folder, count, WORLD), "--region=-180/180/-90/90"),
      folder,
    );
  const world = await worldFrom(1_000_000);
  report({
    ...timeLimit("auto for the world at 1° from a million simulated stations", world.seconds, 60),
    measured: describeRun(world),
  });
  report(growth("  from 100,000", (await worldFrom(100_000)).seconds, world.seconds));
}
