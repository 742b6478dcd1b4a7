// The blind tests behind docs/accuracy.md, each named as "survey block scenario [satellite | blunders]".
import { blindTest, byGmt, byIsogal } from "./blind-test.ts";
import { dataFile } from "./isogal.ts";
import { gaps, half, loadMeans, loadStations, points, sparse, withBlunders } from "./scenarios.ts";

const SURVEYS = {
  africa: { stations: "southern-africa/stations.csv", elevation: "world/etopo1-10arcmin.nc" },
  ireland: { stations: "northern-ireland/stations.csv", elevation: "northern-ireland/elevation-30s.nc" },
  "new-mexico": { stations: "new-mexico/stations.csv", elevation: "new-mexico/elevation-30s.gri" },
  auvergne: { stations: "auvergne/stations.csv", elevation: "auvergne/elevation-30s.nc" },
  "north-america": { means: "north-america/means.csv", elevation: "world/etopo1-10arcmin.nc" },
};

const LABELS = {
  africa: [
    "1d gap",
    "1d gap satellite",
    "1d sparse-2",
    "1d sparse-10",
    "1d half",
    "1d half blunders",
    "15m gap",
    "15m points",
  ],
  ireland: ["15m half", "5m gap", "5m gap satellite", "5m sparse-2", "5m half", "5m half blunders", "2m points"],
  "new-mexico": ["15m gap", "15m sparse-2", "15m half", "15m half blunders", "5m points"],
  auvergne: ["15m gap", "15m gap satellite", "15m sparse-2", "5m gap", "5m sparse-2"],
  "north-america": ["1d gap"],
};

export const CASES = Object.entries(LABELS).flatMap(([survey, labels]) => labels.map((label) => `${survey} ${label}`));

function scenarioOf(kind, seed) {
  if (kind.startsWith("sparse-")) return sparse(Number(kind.slice("sparse-".length)), seed);
  return { gap: gaps, half, points }[kind](seed);
}

/** `options` are those of `predict` that the case needs. */
export async function loadCase(name, seed = 0) {
  const [surveyName, block, kind, twist] = name.split(" ");
  const { stations, means, elevation } = SURVEYS[surveyName];
  const minutes = block === "1d" ? 60 : Number.parseInt(block, 10);
  const survey = await (means ? loadMeans(dataFile(means)) : loadStations(dataFile(stations), minutes));
  const scenario = twist === "blunders" ? withBlunders(scenarioOf(kind, seed), seed) : scenarioOf(kind, seed);
  const satellite = twist === "satellite" ? ["--reference", dataFile("world/goce-tim-r6.gfc")] : [];
  return { survey, scenario, options: ["--elevation", dataFile(elevation), ...satellite] };
}

/** An error common to all stations is in the truth too, so a blind test cannot see it, and it is left out. */
export async function scoreBesideGmt(name, seed = 0) {
  const { survey, scenario, options } = await loadCase(name, seed);
  return {
    own: await blindTest(survey, scenario, byIsogal(...options, "--datum-error", "0")),
    gmt: await blindTest(survey, scenario, byGmt),
  };
}
