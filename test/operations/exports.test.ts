import { expect, test } from "vitest";
import {
  box,
  EXAMPLE,
  parseCsv,
  plotTitled,
  RUNS_AUTO,
  startProject,
  startSession,
  startSurvey,
  writeLines,
} from "../support.ts";

const render = async (call, kind) => (await call("exports.render", { kind })).text;
const textOf = (html) => html.replace(/<[^>]*>/g, "");

async function exampleReport(method) {
  const { call } = startSession();
  await call("project.openExample");
  await call("settings.update", { method });
  return render(call, "report");
}

test("the report refers to nothing outside itself", RUNS_AUTO, async () => {
  const html = await exampleReport("auto");
  const references = [...html.matchAll(/(?:href|src|srcset)="([^"]{0,30})|url\(([^)]*)/g)].map(
    ([, link, url]) => link ?? url,
  );
  expect(references.length).toBeGreaterThan(0);
  expect(references.filter((reference) => !/^(#|data:)/.test(reference))).toEqual([]);
  expect(html.match(/<script|<link|<iframe|@import|https?:\/\//g)).toBeNull();
});

test("two projects made alike give the same report, though their ids, paths and times differ", async () => {
  const [first, second] = [await exampleReport("nogap"), await exampleReport("nogap")];
  expect(first === second).toBe(true);
});

test("the report has maps, plots, equations, conventions and the analyst's decisions", async () => {
  const { call } = await startSurvey();
  await call("settings.update", { method: "nogap" });
  await call("blocks.exclude", { blockIds: ["1d/-110/40"], reason: "Wrong base value" });
  await call("blocks.mark", { blockIds: ["1d/-111/41"], role: "prediction" });
  await call("blocks.correct", { blockIds: ["1d/-112/42"], correction: { value: -12, error: 3, note: "Deep basin" } });
  await call("nogap.updatePredictor", { id: "region", form: "odm", robust: true, breaks: [1500] });
  const html = await render(call, "report");

  const figures = [...html.matchAll(/aria-label="([^"]*)"/g)].map(([, label]) => label);
  expect(figures).toEqual(
    expect.arrayContaining([
      "Map: Bouguer anomaly, mGal",
      "Map: Free-air anomaly, mGal",
      "Basic predictor on ODM",
      "Basic predictor on ME₁",
      "Basic predictor on ME₂",
      "Histogram of residuals",
    ]),
  );
  const phrases = [
    "ΔgB = BP + gR + gL + gE",
    "GRS80",
    "40.5° N, 109.5° WWrong base value",
    "1 block marked as prediction: 41.5° N, 110.5° W",
    "Deep basin",
    "Whole region: the form ODM; a robust fit; elevation bands parted at",
  ];
  expect(phrases.filter((phrase) => !textOf(html).includes(phrase))).toEqual([]);
  expect(html.replace(/base64,[^"]*/g, "").match(/NaN|undefined|Infinity/g)).toBeNull();
});

test("whatever the analyst types stays text in the report", async () => {
  const { call, contents } = await startSurvey();
  const typed = (place) => `<script>${place}_name</script>`;
  const blockIds = ["1d/-110/40"];
  await call("settings.update", { title: typed("title"), method: "nogap" });
  await call("sources.update", { id: (await contents()).sources[0].id, name: typed("source") });
  const province = await call("provinces.draw", { outline: box(-115, -102, 31, 49) });
  await call("provinces.rename", { ...province, name: typed("province") });
  const field = await call("grids.import", { path: EXAMPLE.moho, quantity: "field", name: typed("field") });
  await call("nogap.updatePredictor", { ...province, regional: { kind: "field", gridId: field.id } });
  await call("blocks.exclude", { blockIds, reason: typed("reason") });
  await call("blocks.correct", { blockIds, correction: { value: 1, error: 1, note: typed("correction") } });
  await call("notes.write", { text: typed("note") });
  await call("plots.save", { caption: typed("caption"), plot: plotTitled(typed("plot")) });
  const html = await render(call, "report");

  const places = ["title", "source", "province", "field", "reason", "correction", "note", "caption", "plot"];
  const shown = [...html.matchAll(/&lt;script&gt;(.*?)&lt;\/script&gt;/g)].map(([, inner]) => inner);
  expect(new Set(shown)).toEqual(new Set(places.map((place) => `${place}_name`)));
  expect(html.includes("<script")).toBe(false);
});

test("a name that a spreadsheet would run stays text in the CSV, and negative numbers stay numbers", async () => {
  const { call } = await startSurvey();
  await call("settings.update", { method: "nogap" });
  const names = ["=1+1", "+A1", "-A1", "@SUM(A1)", 'Basin, "Range"'];
  for (const [index, name] of names.entries()) {
    const { id } = await call("provinces.draw", { outline: box(-115 + index, -114 + index, 31, 49) });
    await call("provinces.rename", { id, name });
  }
  const rows = parseCsv(await render(call, "blocks")).filter((row) => row.province !== "");
  expect([...new Set(rows.map((row) => row.province))]).toEqual(["'=1+1", "'+A1", "'-A1", "'@SUM(A1)", names[4]]);
  expect(rows[0].longitude).toBe("-114.5");
});

test("coordinates are plain decimals, however near zero", async () => {
  const { call, folder } = await startProject();
  const lines = ["longitude,latitude,height_m,bouguer_mgal", "-0.0000003,10,300,-20", "0,10.25,300,-20"];
  await call("sources.import", { path: writeLines(folder, "greenwich.csv", lines), kind: "stations" });
  expect(parseCsv(await render(call, "stations"))).toMatchObject([
    { longitude: "-0.0000003", latitude: "10" },
    { longitude: "0", latitude: "10.25" },
  ]);
});
