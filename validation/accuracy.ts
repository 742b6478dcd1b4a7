// Prints the blind tests of docs/accuracy.md: npm run accuracy -- [--seed N] [--only TEXT]
import { parseArgs } from "node:util";
import { mean } from "d3-array";
import { blindTest, byAverage, byIsogal, describeScore } from "./blind-test.ts";
import { CASES, loadCase, scoreBesideGmt } from "./cases.ts";
import { dataFile } from "./isogal.ts";

const AVERAGE = "plain average";
/** By case, what follows `--method`. */
const OTHER_METHODS = {
  "africa 1d gap": [
    "nogap",
    "grade",
    "average-predictor",
    "average-predictor --variant uncorrected",
    "multiple",
    "ungap",
    "ungap --variant merged",
  ],
  "north-america 1d gap": ["nogap --provinces"],
  "africa 1d sparse-2": ["grade", "nogap", "exgap", AVERAGE],
  "africa 1d sparse-5": ["grade", AVERAGE],
  "africa 1d sparse-10": ["grade", "local-free-air", "local-bouguer", AVERAGE],
};

const { values } = parseArgs({
  options: { seed: { type: "string", default: "0" }, only: { type: "string", default: "" } },
});
const seed = Number(values.seed);

const ratios = [];
for (const name of CASES.filter((each) => `${each}: auto`.includes(values.only))) {
  const { own, gmt } = await scoreBesideGmt(name, seed);
  console.log(`${name}: auto, ${describeScore(own)}; GMT ${gmt.rms.toFixed(2)}`);
  if (!/satellite|blunders|north-america/.test(name)) ratios.push(own.rms / gmt.rms);
}
if (ratios.length > 0) {
  const overall = Math.exp(mean(ratios, Math.log)).toFixed(3);
  console.log(
    `auto ÷ GMT, geometric mean of ${ratios.length} cases of stations without blunders or a satellite model: ${overall}`,
  );
}

for (const [name, methods] of Object.entries(OTHER_METHODS)) {
  for (const method of methods.filter((each) => `${name}: method ${each}`.includes(values.only))) {
    const { survey, scenario, options } = await loadCase(name, seed);
    const words = method
      .split(" ")
      .flatMap((word) => (word === "--provinces" ? [word, dataFile("world/global_gprv.shp")] : word));
    const predictor = method === AVERAGE ? byAverage : byIsogal(...options, "--method", ...words);
    console.log(`${name}: method ${method}, ${describeScore(await blindTest(survey, scenario, predictor))}`);
  }
}
