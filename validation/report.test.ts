import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, it } from "vitest";
import { AFRICAN_STATIONS, inTemporaryFolder, isogal } from "./isogal.ts";

it("a saved project gives the same report as the run that made it", async () => {
  await inTemporaryFolder(async (folder) => {
    const [project, report] = [join(folder, "africa.isogal"), join(folder, "africa.html")];
    await isogal("predict", "--stations", AFRICAN_STATIONS, "--project", project, "--report", report);
    const first = await readFile(report, "utf8");
    const second = await isogal("report", project);
    console.log(`Reports of ${first.length} and ${second.length} characters`);
    expect(first).toContain("14,359 stations");
    expect(second === first, "the two reports are identical").toBe(true);
  });
});
