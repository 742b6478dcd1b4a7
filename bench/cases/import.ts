import { rmSync } from "node:fs";
import { startHost } from "../host.ts";
import { type Run, secondsOf } from "../processes.ts";
import { type Bench, describeRun, growth, timeLimit } from "../report.ts";
import { COUNTRY, simulatedStations } from "../simulated.ts";

const MOST_MEGABYTES = 2000;

/** Until the stations are in the project's file, and reduced. */
async function importInto(folder: string, count: number): Promise<Run> {
  const path = simulatedStations(folder, count, COUNTRY);
  const host = await startHost(folder);
  const project = await host.createProject("import.isogal");
  const seconds = await secondsOf(async () => {
    await host.call("sources.import", { path, kind: "stations" });
    await host.call("methods.result", { method: "nogap" });
  });
  const megabytes = host.megabytes();
  await host.stop();
  rmSync(project);
  return { seconds, megabytes };
}

export async function timeImport({ folder, report }: Bench): Promise<void> {
  const [small, large] = [await importInto(folder, 1_000_000), await importInto(folder, 10_000_000)];
  report({
    ...timeLimit("import of a million simulated stations, to NOGAP's result", small.seconds, 5),
    measured: describeRun(small),
  });
  report({
    work: "  of 10 million",
    measured: describeRun(large),
    target: "under 2 GB",
    isMet: large.megabytes < MOST_MEGABYTES,
  });
  report(growth("  from one to 10 million", small.seconds, large.seconds));
}
