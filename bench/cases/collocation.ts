import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { createRandom } from "../../scripts/example/random.ts";
import { blockAt, idOfBlock } from "../../src/shared/domain/blocks.ts";
import { rootMeanSquare } from "../../src/shared/statistics.ts";
import { formatCount } from "../../src/shared/text.ts";
import { isogal, medianRun, runOnce } from "../processes.ts";
import { type Bench, describeRun, speedUp } from "../report.ts";

/** 192 by 168 blocks of 5′. */
const REGION = "17/33/-34/-20";
/** A first-order Markov covariance of round figures, for both programs: mGal², km and mGal². */
const MODEL = { variance: "600", range: "150", noise: "4" };
const HIDDEN_SHARE = 0.05;

interface Row {
  longitude: number;
  latitude: number;
  height_m: number;
  bouguer_mgal: number;
}

function readRows(path: string): Row[] {
  return Papa.parse<Row>(readFileSync(path, "utf8"), { header: true, dynamicTyping: true, skipEmptyLines: true }).data;
}

/** The rms of hidden stations less the means of their blocks. */
function missOf(blocks: Row[], hidden: Row[]): number {
  const idOf = ({ longitude, latitude }: Row) => idOfBlock(blockAt("5m", longitude, latitude));
  const means = new Map(blocks.map((block) => [idOf(block), block.bouguer_mgal]));
  const inside = hidden.filter((station) => means.has(idOf(station)));
  return rootMeanSquare(inside.map((station) => station.bouguer_mgal - (means.get(idOf(station)) ?? 0)));
}

/** Both get the same Bouguer anomalies, but for a twentieth, which scores them. */
export async function timeCollocation({ dataFolder, folder, report }: Bench): Promise<void> {
  await runOnce(isogal("reduce", join(dataFolder, "southern-africa/stations.csv"), "--out", "reduced.csv"), folder);
  const random = createRandom(1962);
  const { hidden = [], given = [] } = Object.groupBy(readRows(join(folder, "reduced.csv")), () =>
    random.uniform() < HIDDEN_SHARE ? "hidden" : "given",
  );
  const columns = ["longitude", "latitude", "height_m", "bouguer_mgal"];
  writeFileSync(join(folder, "given.csv"), Papa.unparse(given, { columns }));

  const model = ["--covariance", `markov-1/${MODEL.variance}/${MODEL.range}`, "--noise", MODEL.noise];
  const layout = [`--region=${REGION}`, "--block", "5m", "--out", "own.csv"];
  const own = await medianRun(
    isogal("predict", "--stations", "given.csv", "--method", "collocation", ...model, ...layout),
    folder,
  );
  const script = join(import.meta.dirname, "block-kriging.R");
  const peer = await runOnce(["Rscript", script, "given.csv", "own.csv", "peer.csv", ...Object.values(MODEL)], folder);

  const [ownBlocks, peerBlocks] = ["own.csv", "peer.csv"].map((name) => readRows(join(folder, name)));
  const [ownMiss, peerMiss] = [missOf(ownBlocks, hidden), missOf(peerBlocks, hidden)];
  report({
    work: `collocation of the African stations to ${formatCount(ownBlocks.length)} blocks of 5′`,
    measured: describeRun(own),
  });
  report({ work: "  gstat, 64 neighbours", measured: describeRun(peer) });
  report(speedUp("gstat", peer.seconds, own.seconds, 5));
  report({
    work: "  rms at hidden stations, and gstat's as the target",
    measured: `${ownMiss.toFixed(2)} mGal`,
    target: `${peerMiss.toFixed(2)} mGal`,
    isMet: ownMiss <= peerMiss,
  });
}
