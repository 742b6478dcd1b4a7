import { isogal, medianRun } from "../processes.ts";
import { type Bench, describeRun, growth, speedUp } from "../report.ts";
import { COUNTRY, simulatedStations } from "../simulated.ts";

/** GMT averages the one column. Isogal also checks and reduces each station, and gives heights and errors. */
export async function timeMeans({ folder, report }: Bench): Promise<void> {
  const [small, large] = [500_000, 5_000_000].map((count) => simulatedStations(folder, count, COUNTRY));
  const meansOf = (path: string) => medianRun(isogal("means", path, "--method", "simple", "--block", "5m"), folder);
  const region = `-R${COUNTRY.west}/${COUNTRY.east}/${COUNTRY.south}/${COUNTRY.north}`;
  const own = await meansOf(large);
  const peer = await medianRun(["gmt", "blockmean", large, "-h1", "-i0,1,3", region, "-I5m", "-r", "-C"], folder);
  report({ work: "means of 5 million simulated stations at 5′", measured: describeRun(own) });
  report({ work: "  gmt blockmean", measured: describeRun(peer) });
  report(speedUp("GMT", peer.seconds, own.seconds, 2));
  report(growth("  from half a million", (await meansOf(small)).seconds, own.seconds));
}
