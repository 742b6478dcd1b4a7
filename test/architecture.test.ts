import { readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join, posix, sep } from "node:path";
import { expect, test } from "vitest";

const SOURCE_FOLDER = join(import.meta.dirname, "../src");

/** What each layer may import besides itself and `shared`: other layers, or single files. */
const MAY_IMPORT = {
  shared: [],
  renderer: [],
  "main/science": [],
  // Readers check what they read against physics and geometry, and grid a scattered field.
  "main/formats": [
    "main/science/reduction/normal-gravity.ts",
    "main/science/attraction/section-checks.ts",
    "main/science/attraction/section-polygons.ts",
    "main/science/grids/gridding.ts",
  ],
  "main/project": [],
  "main/report": [],
  "main/operations": ["main/science", "main/formats", "main/project", "main/report"],
  "main/hosts": ["main/operations", "../package.json"],
};

const isWithin = (path, place) => path === place || path.startsWith(`${place}/`);
const layerOf = (path) => Object.keys(MAY_IMPORT).find((layer) => isWithin(path, layer));

/** Static, type-only and dynamic imports, and re-exports. A relative target is given from `src`. */
function importsOf(file) {
  const text = readFileSync(join(SOURCE_FOLDER, file), "utf8");
  const matches = text.matchAll(/(?:^(?:import|export|\})[^"\n]* from |^import |\b(?:import|require)\()"([^"]+)"/gm);
  return [...matches].map(([, specifier]) => {
    const isRelative = specifier.startsWith(".");
    return { file, isRelative, target: isRelative ? posix.join(posix.dirname(file), specifier) : specifier };
  });
}

const files = readdirSync(SOURCE_FOLDER, { recursive: true })
  .map((path) => path.replaceAll(sep, "/"))
  .filter((path) => /\.tsx?$/.test(path));
const imports = files.flatMap(importsOf);

test("every file belongs to a layer", () => {
  expect(files.filter((file) => !layerOf(file))).toEqual([]);
});

test.each(Object.entries(MAY_IMPORT))("%s imports only shared and %j", (layer, others) => {
  const own = imports.filter(({ file, isRelative }) => isRelative && layerOf(file) === layer);
  const allowed = [layer, "shared", ...others];
  expect(own.length).toBeGreaterThan(0);
  expect(own.filter(({ target }) => !allowed.some((place) => isWithin(target, place)))).toEqual([]);
});

test.each(["shared", "renderer", "main/science"])("%s imports none of Node's modules", (layer) => {
  expect(imports.filter(({ file, target }) => layerOf(file) === layer && isBuiltin(target))).toEqual([]);
});

test.each([
  ["electron", ["main/hosts/electron"]],
  ["better-sqlite3", ["main/project", "main/formats/output/geopackage.ts"]],
])("%s is imported only in %s", (name, places) => {
  const users = imports.filter(({ target }) => target === name);
  expect(users.length).toBeGreaterThan(0);
  expect(users.filter(({ file }) => !places.some((place) => isWithin(file, place)))).toEqual([]);
});
