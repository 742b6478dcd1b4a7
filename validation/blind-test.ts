// Scores predictions of hidden real data: Isogal's built command line, GMT's, or a plain average.
import { execFileSync } from "node:child_process";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { extent, mean } from "d3-array";
import { inTemporaryFolder, rowsFrom } from "./isogal.ts";
import { bouguerOf, cellOf, groupByCell, keyOf, rootMeanSquare } from "./reference.ts";

function regionOf(rows) {
  const [west, lastColumn] = extent(rows, (row) => cellOf(row)[0]);
  const [south, lastRow] = extent(rows, (row) => cellOf(row)[1]);
  return [west, lastColumn + 1, south, lastRow + 1].join("/");
}

// A predictor takes a survey, a trial and a folder, and gives a value, and perhaps an error, for each truth that is scored.

export function byIsogal(...options) {
  return async ({ option, header, rows, minutes }, { shown, scored, isAtPoints }, folder) => {
    const write = async (name, tableRows) => {
      await writeFile(join(folder, name), [header, ...tableRows.map((row) => row.text)].join("\n"));
      return join(folder, name);
    };
    const where = ["--block", minutes === 60 ? "1d" : `${minutes}m`, `--region=${regionOf(rows)}`];
    if (isAtPoints)
      where.push(
        "--at",
        await write(
          "points.csv",
          scored.map(({ place }) => place),
        ),
      );
    const written = await rowsFrom("predict", option, await write("shown.csv", shown), ...where, ...options);
    const byBlock = new Map(written.map((row) => [keyOf(row, minutes), row]));
    return scored.map(({ place }, index) => {
      const row = isAtPoints ? written[index] : byBlock.get(keyOf(place, minutes));
      return { value: row?.bouguer_mgal, error: row?.bouguer_error_mgal };
    });
  };
}

export function byAverage({ minutes }, { shown, scored }) {
  const blocks = groupByCell(shown, minutes);
  return scored.map(({ place }) => ({ value: mean(blocks.get(keyOf(place, minutes)) ?? [], bouguerOf) }));
}

/** `blockmean`, or `blockmedian` against blunders, and then `surface -T0.25` at half the side of the truth's cells. */
export function byGmt({ option, rows, minutes }, { shown, scored, isAtPoints, hasBlunders }, folder) {
  const gmt = (words, lines = []) =>
    String(execFileSync("gmt", words, { cwd: folder, input: lines.join("\n"), stdio: "pipe", maxBuffer: 2 ** 29 }))
      .trim()
      .split("\n");
  const areMeans = option === "--means";
  const cellSeconds = (60 * minutes) / (areMeans ? 1 : minutes === 60 ? 6 : 4);
  const lattice = [`-R${regionOf(rows)}`, `-I${cellSeconds / 2}s`];
  const given = shown.map((row) =>
    [row.longitude, row.latitude, areMeans ? row.bouguer_mgal : bouguerOf(row)].join(" "),
  );
  gmt(
    ["surface", ...lattice, "-T0.25", "-Gfield.nc"],
    gmt([hasBlunders ? "blockmedian" : "blockmean", ...lattice], given),
  );
  if (isAtPoints) {
    const places = scored.map(({ place }) => `${place.longitude} ${place.latitude}`);
    return gmt(["grdtrack", "-Gfield.nc", "-N", "-Z"], places).map((text) => ({ value: Number(text) }));
  }
  gmt(["grdsample", "field.nc", `-I${cellSeconds}s`, "-rp", "-Gcells.nc"]);
  const cells = gmt(["grd2xyz", "cells.nc"]).map((line) => {
    const [longitude, latitude, value] = line.split("\t").map(Number);
    return { longitude, latitude, value };
  });
  const blocks = groupByCell(cells, minutes);
  return scored.map(({ place }) => ({ value: mean(blocks.get(keyOf(place, minutes)), ({ value }) => value) }));
}

/** rms and bias are in mGal. Calibration is the rms of error ÷ stated error: 1 is ideal, and NaN means that none is stated. */
export async function blindTest(survey, scenario, predictor) {
  const misses = [];
  for (const trial of scenario(survey)) {
    const predictions = await inTemporaryFolder((folder) => predictor(survey, trial, folder));
    for (const [index, { value, error }] of predictions.entries()) {
      const { place, bouguer } = trial.scored[index];
      if (!Number.isFinite(value)) throw new Error(`There is no prediction for ${place.text}.`);
      misses.push({ miss: value - bouguer, scaled: (value - bouguer) / error });
    }
  }
  const scaled = misses.map((each) => each.scaled);
  return {
    rms: rootMeanSquare(misses.map(({ miss }) => miss)),
    bias: mean(misses, ({ miss }) => miss),
    calibration: scaled.every(Number.isFinite) ? rootMeanSquare(scaled) : Number.NaN,
  };
}

export function describeScore({ rms, bias, calibration }) {
  const stated = Number.isNaN(calibration) ? "" : `, calibration ${calibration.toFixed(2)}`;
  return `rms ${rms.toFixed(2)} mGal, bias ${bias.toFixed(2)}${stated}`;
}
