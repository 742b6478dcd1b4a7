import type { TableOptions } from "../../../shared/domain/tables.ts";
import { wordsOf } from "./header-names.ts";
import { parseNumber } from "./numbers.ts";
import type { Column, Plan } from "./plan.ts";
import { sampleOfColumn } from "./table.ts";
import { quote } from "./wording.ts";

/** mGal. The conventional change from the Potsdam system to IGSN71. */
export const POTSDAM_CORRECTION = -14;

const ELLIPSOIDAL = /ellip|\bh?ell\b|\bhae\b/;
const ORTHOMETRIC = /ortho|sea level|\ba?m?a?sl\b|navd|ngvd/;
const RADAR_ALTITUDE = /^(ralt|radalt|radar\b|(ground |terrain )?clearance)/;

/** Settles what heights are counted from, and which way. */
export function settleHeightDatum(plan: Plan): void {
  const { table, columns, options, geoid, problems, warnings } = plan;
  if (!columns.height) return;
  const name = quote(columns.height.name);
  options.heightDatum ??= guessHeightDatum(plan, columns.height);
  if (options.heightDatum === "depth") {
    columns.height.scale *= -1;
    warnings.push(`Column ${name} was read as depths below sea level.`);
  }
  if (options.heightDatum === "ellipsoid" && geoid) {
    warnings.push(`Column ${name} was brought to sea level with the geoid ${quote(geoid.name)}.`);
  }
  if (options.heightDatum === "ellipsoid" && !geoid) {
    const fix = "Choose a geoid grid (--geoid FILE), or say that they are above sea level (--height-datum sea-level).";
    problems.push(`Column ${name} holds heights above the ellipsoid. ${fix}`);
  }
  if (geoid && options.heightDatum !== "ellipsoid") {
    warnings.push(`The geoid was not applied to column ${name}. To apply it, say so (--height-datum ellipsoid).`);
  }
  if (
    !options.inFlight &&
    table.labels.some((label) => RADAR_ALTITUDE.test(wordsOf(label))) &&
    !/\bd[et]m\b/i.test(name)
  ) {
    const fix = "If it is the aircraft's, choose the ground's instead (--column height=NAME).";
    warnings.push(`The survey seems to be airborne, and column ${name} is taken as the height of the ground. ${fix}`);
  }
}

/** Lines can be levelled whatever their heights are counted from, so the lack of a geoid does not stop them. */
export function settleFlightDatum(plan: Plan): void {
  const { columns, options, geoid, warnings } = plan;
  options.inFlight = true;
  if (columns.height && !options.heightDatum && !geoid && guessHeightDatum(plan, columns.height) === "ellipsoid") {
    options.heightDatum = "sea-level";
    const finding = `Column ${quote(columns.height.name)} seems to hold heights above the ellipsoid, and they were kept.`;
    warnings.push(`${finding} To bring them to sea level, choose a geoid grid (--geoid FILE).`);
  }
  settleHeightDatum(plan);
}

function guessHeightDatum({ table, options, geoid }: Plan, height: Column): TableOptions["heightDatum"] {
  const labels = table.labels.map(wordsOf);
  const label = labels[height.index];
  if (ELLIPSOIDAL.test(label)) return "ellipsoid";
  if (/depth|tiefe|profond|profund/.test(label) && !/height|elev/.test(label)) {
    const values = sampleOfColumn(table, height.index).map((cell) => parseNumber(cell, options.decimalMark));
    if (values.filter((value) => value > 0).length > values.filter((value) => value < 0).length) return "depth";
  }
  const isOrthometric = ORTHOMETRIC.test(label) || labels.some((other) => ELLIPSOIDAL.test(other));
  return geoid && !isOrthometric ? "ellipsoid" : "sea-level";
}

/** Old anomalies hold an old normal gravity too, which undoes much of the datum's error, so they are never shifted. */
export function settleGravityDatum({ table, columns, options, problems, warnings }: Plan): void {
  const { gravity } = columns;
  if (gravity) options.gravityDatum ??= /potsdam/i.test(table.labels[gravity.index]) ? "potsdam" : "igsn71";
  if (gravity && options.gravityDatum === "potsdam") {
    warnings.push(`Column ${quote(gravity.name)} was moved from the Potsdam datum by ${POTSDAM_CORRECTION} mGal.`);
  }
  if (options.gravityDatum !== "potsdam" || !(columns["free-air"] || columns.bouguer)) return;
  const cause = "The Potsdam correction applies to observed gravity only";
  if (gravity) warnings.push(`${cause}. Rows that give just an anomaly keep it as written.`);
  else problems.push(`${cause}, and the table has anomalies. Leave it out (--gravity-datum), and shift the source.`);
}
