import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { canBuild } from "../../scripts/node-versions.js";
import { ROOT } from "../support.ts";

test("the install stops on just those Nodes that the bundler does not support", () => {
  const { packages } = JSON.parse(readFileSync(join(ROOT, "package-lock.json"), "utf8"));
  expect(packages["node_modules/rolldown"].engines.node).toBe("^20.19.0 || >=22.12.0");
  const versions = ["18.20.4", "20.0.0", "20.18.3", "20.19.0", "21.7.3", "22.11.0", "22.12.0", "23.0.0", "24.1.0"];
  expect(versions.filter(canBuild)).toEqual(["20.19.0", "22.12.0", "23.0.0", "24.1.0"]);
});
