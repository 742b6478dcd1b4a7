import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { METHOD_NAMES } from "../../src/shared/domain/methods.ts";
import { ROOT } from "../support.ts";

const MANUAL = readdirSync(join(ROOT, "docs")).filter((name) => name.endsWith(".md"));
const PAGES = ["README.md", "resources/README.md", ...MANUAL.map((name) => `docs/${name}`)];

/** Options of npm, Electron, the benchmarks and the blind tests. */
const FOREIGN_OPTIONS = ["--global", "--ignore-scripts", "--inspect", "--data", "--seed", "--only"];

const read = (page) => readFileSync(join(ROOT, page), "utf8");
const allMatches = (text, pattern) => Array.from(text.matchAll(pattern), (match) => match[1]);
const optionsIn = (text) => allMatches(text, /(?<![\w-])(--[a-z][a-z-]*)/g);

/** As GitHub makes them from the headings. */
function anchorsOf(page) {
  const headings = allMatches(read(page).replace(/```[\s\S]*?```/g, ""), /^#+ (.+)$/gm);
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}

function linksOf(page) {
  return allMatches(read(page), /\]\((?!https?:)([^)\s]+)\)/g).map((link) => {
    const [path, anchor] = link.split("#");
    return { page, target: path ? posix.join(posix.dirname(page), path) : page, anchor };
  });
}

function helpOf(...words) {
  return execFileSync(process.execPath, [join(ROOT, "bin/isogal.js"), ...words, "--help"], { encoding: "utf8" });
}

test("every link leads to a file, and to a heading in it", () => {
  const isSound = ({ target, anchor }) =>
    existsSync(join(ROOT, target)) && (!anchor || anchorsOf(target).includes(anchor));
  expect(PAGES.flatMap(linksOf).filter((link) => !isSound(link))).toEqual([]);
});

test("every page is linked from the README or from the table of methods", () => {
  const listed = ["README.md", "docs/methods.md"].flatMap(linksOf).map(({ target }) => target);
  expect(PAGES.filter((page) => page !== "README.md" && !listed.includes(page))).toEqual([]);
});

test("the table of methods has every method", () => {
  const table = read("docs/methods.md");
  expect(METHOD_NAMES.filter((name) => !table.includes(`\`${name}\``) && !table.includes(`(${name}.md)`))).toEqual([]);
});

test("the manual and the command line name the same options", () => {
  const overview = helpOf();
  const commands = allMatches(overview, /^ {2}(\w+) \[options\]/gm);
  const offered = new Set([overview, ...commands.map((command) => helpOf(command))].flatMap(optionsIn));
  const named = new Set(PAGES.map(read).flatMap(optionsIn));
  expect([...named.difference(offered)].filter((option) => !FOREIGN_OPTIONS.includes(option))).toEqual([]);
  expect([...offered.difference(named)]).toEqual([]);
});
