import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { RESOURCES, ROOT, startSession, temporaryFolder } from "../support.ts";

async function openExample(options) {
  const started = startSession(options);
  await started.call("project.openExample");
  return started;
}

test("the example appears whole, and is labelled as simulated in the project and the report", async () => {
  const { call, contents, events } = await openExample();
  const { settings, provinces, structures } = await contents();
  expect(events.filter(({ type }) => type === "project")).toHaveLength(1);
  expect(settings).toMatchObject({ simulated: true, title: expect.stringContaining("simulated") });
  expect(provinces.length).toBeGreaterThan(1);
  expect(structures.length).toBeGreaterThan(0);
  await call("settings.update", { method: "nogap" });
  expect((await call("exports.render", { kind: "report" })).text).toContain("These data are simulated.");
});

test("the truth scores the predictions and has no part in them", async () => {
  const { call, contents } = await openExample();
  await call("settings.update", { method: "nogap" });
  const { check } = await call("nogap.result");
  expect(check.count).toBeGreaterThan(100);
  expect(check.calibration).toBeGreaterThan(0.7);
  expect(check.calibration).toBeLessThan(1.4);
  const withTruth = await call("exports.render", { kind: "blocks" });

  const truth = (await contents()).sources.find(({ use }) => use === "check");
  await call("sources.remove", { id: truth.id });
  expect((await call("nogap.result")).check).toBeNull();
  expect((await call("exports.render", { kind: "blocks" })).text).toBe(withTruth.text);
});

test("each opening makes a copy of its own, even two at once", async () => {
  const folder = temporaryFolder();
  await Promise.all([openExample({ folder }), openExample({ folder })]);
  const copies = readdirSync(join(folder, "home/examples")).filter((name) => name.endsWith(".isogal"));
  expect(copies).toHaveLength(2);
});

test("the script reproduces the example's files", () => {
  const [made, shipped] = [temporaryFolder(), join(RESOURCES, "example")];
  execFileSync(process.execPath, [join(ROOT, "scripts/make-example.ts"), made]);
  expect(readdirSync(made)).toEqual(readdirSync(shipped));
  for (const name of readdirSync(shipped)) {
    expect(readFileSync(join(made, name)).equals(readFileSync(join(shipped, name))), name).toBe(true);
  }
});
