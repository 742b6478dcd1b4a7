import {
  type AltitudeBudget,
  BUDGET_TERMS,
  type BudgetRow,
  type BudgetTerm,
  type SurveyPlan,
  type TwoWays,
} from "../domain/altitude.ts";
import { describeBlockSize } from "../domain/blocks.ts";
import type { Plot, Tone } from "../domain/plot.ts";
import { formatNumber, formatPercent, formatSignificant } from "../text.ts";
import { describeHeight } from "./altitude.ts";
import { curve } from "./plots.ts";
import { textTable } from "./text-table.ts";

const WAY_NAMES: Record<keyof TwoWays, string> = { numerical: "Numerical integrals", closed: "Closed forms" };

/** With Moritz's equation numbers for the closed form and for the integral. */
const TERMS: Record<BudgetTerm, { name: string; tone: Tone; equations: string }> = {
  data: { name: "Blocks' errors", tone: "primary", equations: "18; 16" },
  empty: { name: "Empty blocks", tone: "fit", equations: "18; 16, 50" },
  integration: { name: "Integration", tone: "secondary", equations: "63, 90; 66, 91" },
  topography: { name: "Topography", tone: "gold", equations: "100; to first order" },
  outer: { name: "Outer zones", tone: "violet", equations: "√C₀ H / D; 101" },
  sphere: { name: "Plane", tone: "rose", equations: "2H / R; 93" },
  representation: { name: "Representation", tone: "muted", equations: "48; 37, 25" },
  interpolation: { name: "Interpolation", tone: "sky", equations: "73, 18; 73, 16" },
};

export const BUDGET_NOTE =
  "The total is for a point above a block's centre, in the middle of the data. It leaves out representation and " +
  "interpolation, which say what one station a block, or a contoured map, would give instead of the blocks' own errors.";

const inOrder = ({ counted }: AltitudeBudget) => [
  ...counted,
  ...BUDGET_TERMS.filter((term) => !counted.includes(term)),
];
const kilometres = (length: number) => `${formatSignificant(length)} km`;

/** Both plots have the axes of the numerical one, which the closed forms leave where they fail. */
export function budgetPlot(budget: AltitudeBudget, way: keyof TwoWays): Plot {
  const { rows, height } = budget;
  const heights = rows.map((row) => row.height / 1000);
  const line = (name: string, tone: Tone, errorsOf: (row: BudgetRow) => TwoWays) =>
    curve(
      name,
      tone,
      heights,
      rows.map((row) => errorsOf(row)[way]),
    );
  const shown = inOrder(budget).filter((term) => rows.some(({ terms }) => terms[term].numerical > 0));
  return {
    title: `Error budget: ${WAY_NAMES[way].toLowerCase()}`,
    x: { title: "Height above sea level, km", range: [budget.level / 1000, heights[heights.length - 1]] },
    y: { title: "Standard error, mGal", range: [0, 1.3 * Math.max(...rows.map(({ total }) => total.numerical), 1e-3)] },
    series: [
      ...shown.map((term) => line(TERMS[term].name, TERMS[term].tone, ({ terms }) => terms[term])),
      line("Total", "strong", ({ total }) => total),
    ],
    dividers: [height / 1000],
  };
}

export function budgetTable(budget: AltitudeBudget, way: keyof TwoWays) {
  const column = (errorsOf: (row: BudgetRow) => TwoWays) => ({
    decimals: 2,
    number: (row: BudgetRow) => errorsOf(row)[way],
  });
  const columnsOf = (terms: BudgetTerm[]) =>
    Object.fromEntries(terms.map((term) => [TERMS[term].name, column((row) => row.terms[term])]));
  return textTable(`${WAY_NAMES[way]} by height, mGal`, budget.rows, ({ height }) => String(height), {
    "Height, m": { decimals: 0, number: ({ height }) => height },
    ...columnsOf(budget.counted),
    Total: column(({ total }) => total),
    ...columnsOf(inOrder(budget).slice(budget.counted.length)),
  });
}

const bothWays = <Row>(errorsOf: (row: Row) => TwoWays) => ({
  "Closed form, mGal": { decimals: 2, number: (row: Row) => errorsOf(row).closed },
  "Numerical, mGal": { decimals: 2, number: (row: Row) => errorsOf(row).numerical },
});

export function chosenHeightTable(budget: AltitudeBudget) {
  const [{ terms }] = budget.rows.filter(({ height }) => height === budget.height);
  return textTable(`Errors at ${describeHeight(budget.height)}`, inOrder(budget), String, {
    [`At ${describeHeight(budget.height)}`]: { text: (term) => TERMS[term].name },
    "Moritz's equations": { text: (term) => TERMS[term].equations },
    ...bothWays((term: BudgetTerm) => terms[term]),
    "In the total": { text: (term) => (budget.counted.includes(term) ? "yes" : "no") },
  });
}

const GROUND_CASES: [keyof AltitudeBudget["ground"], string, string][] = [
  ["a", "a. A station at a corner stands for the centre", "41; 32"],
  ["b", "b. A station anywhere stands for the centre", "42; 35"],
  ["c", "c. A station at a corner stands for the mean", "41; 36"],
  ["d", "d. A station anywhere stands for the mean", "42; 37"],
  ["empty", "Four neighbours stand for an empty block", "53; 52"],
  ["interpolation", "Interpolation between stations", "73, 78"],
];

export function groundTable({ ground }: AltitudeBudget) {
  return textTable("Errors on the ground", GROUND_CASES, ([key]) => key, {
    "On the ground": { text: ([, name]) => name },
    "Moritz's equations": { text: ([, , equations]) => equations },
    ...bothWays(([key]: (typeof GROUND_CASES)[number]) => ground[key]),
  });
}

export function budgetFacts(budget: AltitudeBudget): [string, string][] {
  const { sides, hirvonen, stationSpacing, surveyRadius, emptyShare, rows, height } = budget;
  const total = rows.find((row) => row.height === height)?.total.numerical ?? 0;
  return [
    [`Total at ${describeHeight(height)}`, `${formatNumber(total, 2)} mGal`],
    ["Blocks, a × b", `${formatSignificant(sides[0])} × ${kilometres(sides[1])}`],
    ["Without data", formatPercent(emptyShare)],
    ["C₀ and d", `${formatSignificant(hirvonen.variance)} mGal², ${kilometres(hirvonen.range)}`],
    ["Station spacing", kilometres(stationSpacing)],
    ["Survey radius", kilometres(surveyRadius)],
  ];
}

export function describePlan({ wantedError, allowance, side, radius }: SurveyPlan, height: number): string {
  const blocks =
    side.numerical === null ? "no block is small enough" : `blocks may be up to ${kilometres(side.numerical)} square`;
  return (
    `For ${formatSignificant(wantedError)} mGal at ${describeHeight(height)}, ${blocks}, with a station in each, and the survey ` +
    `must reach ${kilometres(radius.numerical)} from the point. Each of the two then costs ${formatSignificant(allowance)} mGal. ` +
    `The closed forms say ${kilometres(side.closed)} and ${kilometres(radius.closed)}.`
  );
}

export function planTable({ bySize, allowance }: SurveyPlan) {
  return textTable("Block sizes", bySize, ({ size }) => size, {
    Block: { text: ({ size }) => describeBlockSize(size) },
    "a × b, km": { figures: ({ sides }) => sides.map(formatSignificant).join(" × ") },
    "Representation and integration, mGal": { decimals: 2, number: ({ error }) => error },
    "Small enough": { text: ({ error }) => (error <= allowance ? "yes" : "no") },
  });
}

export function planPlot({ bySide, allowance }: SurveyPlan): Plot {
  const [sides, errors] = [bySide.map(({ side }) => side), bySide.map(({ error }) => error)];
  const widest = sides[sides.length - 1];
  return {
    title: "Error against block size, with a station in each",
    x: { title: "Side of a block, km", range: [0, widest] },
    y: { title: "Standard error, mGal", range: [0, 1.08 * Math.max(...errors, allowance)] },
    series: [
      curve("Representation and integration", "primary", sides, errors),
      curve("Allowed", "fit", [0, widest], [allowance, allowance]),
    ],
    dividers: [],
  };
}
