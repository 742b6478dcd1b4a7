import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { createRandom } from "../../scripts/example/random.ts";
import { createSession } from "../../src/main/operations/session.ts";
import { createInlineRunner } from "../../src/main/operations/tasks/inline-runner.ts";
import { blockAt, idOfBlock } from "../../src/shared/domain/blocks.ts";
import { rootMeanSquare } from "../../src/shared/statistics.ts";
import { formatCount } from "../../src/shared/text.ts";
import { isogal, medianRun, ROOT, runOnce, secondsOf } from "../processes.ts";
import { type Bench, describeRun, describeSeconds, speedUp } from "../report.ts";

const REGION = { west: 17, east: 33, south: -34, north: -18.5 };
/** A first-order Markov covariance of round figures, for both programs: mGal², km and mGal². */
const [VARIANCE, RANGE, NOISE] = [600, 150, 4];
const HIDDEN_SHARE = 0.05;

interface Row {
  longitude: number;
  latitude: number;
  bouguer_mgal: number;
  seconds?: number;
}

function readRows(path: string): Row[] {
  return Papa.parse<Row>(readFileSync(path, "utf8"), { header: true, dynamicTyping: true, skipEmptyLines: true }).data;
}

/** Writes the stations' Bouguer anomalies to given.csv, but for a twentieth, which it returns. */
async function hideSome({ dataFolder, folder }: Bench): Promise<Row[]> {
  await runOnce(isogal("reduce", join(dataFolder, "southern-africa/stations.csv"), "--out", "reduced.csv"), folder);
  const random = createRandom(1962);
  const { hidden = [], given = [] } = Object.groupBy(readRows(join(folder, "reduced.csv")), () =>
    random.uniform() < HIDDEN_SHARE ? "hidden" : "given",
  );
  const columns = ["longitude", "latitude", "height_m", "bouguer_mgal"];
  writeFileSync(join(folder, "given.csv"), Papa.unparse(given, { columns }));
  return hidden;
}

/** With gstat's model: a constant mean, and one covariance everywhere. The time is that of the collocation alone. */
async function collocate(folder: string) {
  const resourcesFolder = join(ROOT, "resources");
  const { call, close } = createSession({
    host: "cli",
    resourcesFolder,
    userFolder: null,
    runner: createInlineRunner(resourcesFolder),
    printer: () => Promise.reject(new Error("The benchmark prints nothing.")),
  });
  await call("project.create", { path: null });
  await call("settings.update", { blockSize: "5m", region: REGION });
  await call("sources.import", { path: join(folder, "given.csv"), kind: "stations" });
  const components = [{ kind: "markov-1" as const, variance: VARIANCE, range: RANGE }];
  const model = { components, noise: NOISE, polynomial: null };
  await call("methods.update", { id: "collocation", model, elevation: false, localScale: false });
  await call("methods.result", { method: "nogap" });
  const seconds = await secondsOf(() => call("methods.result", { method: "collocation" }));
  const blocks = (await call("methods.result", { method: "collocation" }))?.blocks ?? [];
  close();
  const onLand = blocks.filter(({ inRegion, method }) => inRegion && method === "collocation");
  return {
    seconds,
    rows: onLand.map(({ longitude, latitude, bouguer }) => ({ longitude, latitude, bouguer_mgal: bouguer.value })),
  };
}

/** The rms, in mGal, of hidden stations less the means of their blocks, in the blocks that are `scored`. */
function missOf(blocks: Row[], hidden: Row[], scored: Row[]): number {
  const idOf = ({ longitude, latitude }: Row) => idOfBlock(blockAt("5m", longitude, latitude));
  const means = new Map(blocks.map((block) => [idOf(block), block.bouguer_mgal]));
  const ids = new Set(scored.map(idOf));
  const inside = hidden.filter((station) => ids.has(idOf(station)));
  return rootMeanSquare(inside.map((station) => station.bouguer_mgal - (means.get(idOf(station)) ?? Number.NaN)));
}

export async function timeCollocation(bench: Bench): Promise<void> {
  const { folder, report } = bench;
  const hidden = await hideSome(bench);
  const own = await collocate(folder);
  writeFileSync(join(folder, "blocks.csv"), Papa.unparse(own.rows, { columns: ["longitude", "latitude"] }));
  const script = join(import.meta.dirname, "block-kriging.R");
  const figures = [VARIANCE, RANGE, NOISE].map(String);
  const peer = await runOnce(["Rscript", script, "given.csv", "blocks.csv", "peer.csv", ...figures], folder);
  const peerRows = readRows(join(folder, "peer.csv"));
  const [ownMiss, peerMiss] = [own.rows, peerRows].map((rows) => missOf(rows, hidden, own.rows));
  const kriging = peerRows[0].seconds ?? Number.NaN;
  report({
    work: `collocation of the African stations to ${formatCount(own.rows.length)} blocks of 5′`,
    measured: describeSeconds(own.seconds),
  });
  report({ work: "  gstat's krige, 64 neighbours", measured: describeSeconds(kriging) });
  report(speedUp("gstat", kriging, own.seconds, 5));
  report({
    work: "  rms at hidden stations, with gstat's as the target",
    measured: `${ownMiss.toFixed(3)} mGal`,
    target: `${peerMiss.toFixed(3)} mGal`,
    isMet: ownMiss <= peerMiss,
  });

  const model = ["--covariance", `markov-1/${VARIANCE}/${RANGE}`, "--noise", String(NOISE)];
  const layout = [`--region=${Object.values(REGION).join("/")}`, "--block", "5m", "--out", "own.csv"];
  const whole = await medianRun(
    isogal("predict", "--stations", "given.csv", "--method", "collocation", ...model, ...layout),
    folder,
  );
  const wholeMiss = missOf(readRows(join(folder, "own.csv")), hidden, own.rows);
  report({ work: "  the whole command, with NOGAP and a trend on heights", measured: describeRun(whole) });
  report({ work: "    its rms at hidden stations", measured: `${wholeMiss.toFixed(3)} mGal` });
  report({ work: "  the whole R script", measured: describeRun(peer) });
}
