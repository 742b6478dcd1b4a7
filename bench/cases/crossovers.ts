import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { isogal, medianRun, type Run, runOnce } from "../processes.ts";
import { type Bench, describeRun, growth, speedUp, timeLimit } from "../report.ts";
import { simulatedLines } from "../simulated.ts";

const TRACK_FORMAT = ["#ASCII", "#SKIP 0", "#GEO", "lon a N 0 1 0 -", "lat a N 0 1 0 -", "z a N 0 1 0 -"];

/** Only x2sys_cross is timed, and it looks for crossings between tracks alone. */
async function crossWithGmt(tracks: string, home: string): Promise<Run> {
  mkdirSync(home, { recursive: true });
  writeFileSync(join(home, "xyg.fmt"), `${TRACK_FORMAT.join("\n")}\n`);
  const environment = { X2SYS_HOME: home };
  const tag = ["TRACKS", "-Dxyg.fmt", "-Exyg", "-F", "-Gg", "-Wd10", "-Ndk", "-Nsn", "-R180/186/-2/6"];
  await runOnce(["gmt", "x2sys_init", ...tag], home, environment);
  writeFileSync(join(home, "TRACKS/TRACKS_paths.txt"), `${tracks}\n`);
  return medianRun(["gmt", "x2sys_cross", ...readdirSync(tracks), "-TTRACKS", "-Qe", "-Il"], home, environment);
}

export async function timeCrossovers({ dataFolder, folder, report }: Bench): Promise<void> {
  const crossingsOf = (path: string) =>
    medianRun(isogal("crossovers", path, "--max-gap-km", "10", "--level", "shift"), folder);
  const tracks = join(dataFolder, "lines/x2sys/biased");
  const own = await crossingsOf(tracks);
  const peer = await crossWithGmt(tracks, join(folder, "x2sys"));
  report({ work: "crossovers of the 66 x2sys tracks, levelled", measured: describeRun(own) });
  report({ work: "  gmt x2sys_cross", measured: describeRun(peer) });
  report(speedUp("GMT", peer.seconds, own.seconds, 5));

  const large = await crossingsOf(simulatedLines(folder, 1_000_000));
  report({
    ...timeLimit("crossovers of a million simulated readings", large.seconds, 5),
    measured: describeRun(large),
  });
  report(growth("  from 100,000", (await crossingsOf(simulatedLines(folder, 100_000))).seconds, large.seconds));
}
