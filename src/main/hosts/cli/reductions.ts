import { type Command, InvalidArgumentError } from "commander";
import { NETTLETON_NEEDS, nettletonOf } from "../../../shared/domain/nettleton.ts";
import {
  DEFAULT_CORRIDOR_KM,
  DEFAULT_REDUCTIONS,
  type DensityProfile,
  GEOLOGIC_INPUT_NAMES,
  type GeologicInput,
  type Reductions,
} from "../../../shared/domain/reductions.ts";
import { InputError } from "../../../shared/errors.ts";
import { describeNettleton } from "../../../shared/present/reductions.ts";
import type { Batch } from "./batch.ts";
import { importField } from "./grid-options.ts";
import type { CommonOptions } from "./options.ts";
import { parseNumber } from "./parsers.ts";

/** A geologic input is a number, or else the path of a field. */
export interface ReductionFlags
  extends Partial<Omit<Reductions, GeologicInput | "predictOnComplete" | "densityProfile" | "curvature">>,
    Partial<Record<GeologicInput, number | string>> {
  earthCurvature?: boolean;
  completeBouguer?: boolean;
  nettleton?: DensityProfile;
}

const FIELD_NAMES: Record<GeologicInput, string> = {
  rockDensity: "rock-density",
  sedimentDensity: "sediment-density",
  basementDepth: "basement-depth",
};

function parseValueOrFile(text: string): number | string {
  return /^[-−+]?[\d.,]+$/.test(text) ? parseNumber(text) : text;
}

function parseProfile(text: string): DensityProfile {
  const numbers = text.split("/");
  if (numbers.length < 4 || numbers.length > 5) throw new InvalidArgumentError("Give it as LON/LAT/LON/LAT[/KM].");
  const [startLongitude, startLatitude, endLongitude, endLatitude, corridor = DEFAULT_CORRIDOR_KM] =
    numbers.map(parseNumber);
  return { start: [startLongitude, startLatitude], end: [endLongitude, endLatitude], corridor };
}

function addFreeAirOptions(command: Command): Command {
  return command
    .optionsGroup("Reductions (all off unless given):")
    .option("--second-order", "second-order free-air term")
    .option("--atmosphere", "atmospheric term");
}

/** The terms that block means and predictions can rest on. */
export function addFootingOptions(command: Command): Command {
  return addFreeAirOptions(command)
    .option("--complete-bouguer", "work on complete Bouguer anomalies, with terrain corrections from --elevation")
    .option("--earth-curvature", "with --complete-bouguer: the plate and the terrain bend with the Earth")
    .hook("preAction", () => {
      const { earthCurvature, completeBouguer } = command.opts<ReductionFlags>();
      if (earthCurvature && !completeBouguer) throw new InputError("--earth-curvature needs --complete-bouguer.");
    });
}

/** The terms and anomalies of stations. In `predict`, --curvature has another meaning, hence the longer name. */
export function addReductionOptions(command: Command): Command {
  const { crustThickness, rootContrast, compensationDepth, basementDensity } = DEFAULT_REDUCTIONS;
  return addFreeAirOptions(command)
    .option("--curvature, --earth-curvature", "the plate and the terrain bend with the Earth")
    .option("--terrain", "terrain correction to 166.7 km; complete Bouguer and Faye anomalies")
    .option("--marine", "water depth and marine Bouguer anomaly of stations at sea")
    .option("--airy", "Airy-Heiskanen anomaly")
    .option("--crust-thickness <km>", `for --airy (default: ${crustThickness})`, parseNumber)
    .option("--root-contrast <g/cm³>", `for --airy (default: ${rootContrast})`, parseNumber)
    .option("--pratt", "Pratt-Hayford anomaly")
    .option("--compensation-depth <km>", `for --pratt (default: ${compensationDepth})`, parseNumber)
    .option("--rock-density <g/cm³|field>", "geologic correction: density above sea level", parseValueOrFile)
    .option("--sediment-density <g/cm³|field>", "geologic correction: density below sea level", parseValueOrFile)
    .option("--basement-depth <km|field>", "how far below sea level that density reaches", parseValueOrFile)
    .option("--basement-density <g/cm³>", `what it is compared with (default: ${basementDensity})`, parseNumber)
    .option(
      "--nettleton <lon/lat/lon/lat[/km]>",
      `estimate the density from stations near a line (default: within ${DEFAULT_CORRIDOR_KM} km)`,
      parseProfile,
    );
}

/** The fields of the geologic correction, each with the name by which the grid options know it. */
export function geologicFiles(flags: ReductionFlags): [name: string, path: string][] {
  return GEOLOGIC_INPUT_NAMES.flatMap((input) => {
    const given = flags[input];
    return typeof given === "string" ? [[FIELD_NAMES[input], given]] : [];
  });
}

/** An option that would do nothing without another is refused rather than dropped. */
function checkPartners(flags: ReductionFlags): void {
  const partners: [given: unknown, needed: unknown, message: string][] = [
    [flags.crustThickness ?? flags.rootContrast, flags.airy, "--crust-thickness and --root-contrast need --airy."],
    [flags.compensationDepth, flags.pratt, "--compensation-depth needs --pratt."],
    [flags.sedimentDensity, flags.basementDepth, "--sediment-density needs --basement-depth."],
    [flags.basementDepth, flags.sedimentDensity, "--basement-depth needs --sediment-density."],
    [flags.basementDensity, flags.sedimentDensity, "--basement-density needs --sediment-density."],
  ];
  const lonely = partners.find(([given, needed]) => given !== undefined && needed === undefined);
  if (lonely) throw new InputError(lonely[2]);
}

export async function applyReductions(batch: Batch, flags: CommonOptions): Promise<void> {
  checkPartners(flags);
  const { secondOrder, atmosphere, terrain, marine, airy, pratt } = flags;
  const { crustThickness, rootContrast, compensationDepth, basementDensity } = flags;
  const changes: Partial<Reductions> = {
    ...{ secondOrder, atmosphere, terrain, marine, airy, pratt },
    ...{ crustThickness, rootContrast, compensationDepth, basementDensity },
    curvature: flags.earthCurvature,
    predictOnComplete: flags.completeBouguer,
    densityProfile: flags.nettleton,
  };
  for (const input of GEOLOGIC_INPUT_NAMES) {
    const given = flags[input];
    if (typeof given === "number") changes[input] = { kind: "value", value: given };
    if (typeof given === "string") {
      changes[input] = { kind: "field", gridId: await importField(batch, [FIELD_NAMES[input], given], flags) };
    }
  }
  if (Object.values(changes).some((change) => change !== undefined)) {
    await batch.call("stations.setReductions", changes);
  }
}

/** For the summary. Without --json it is told on standard error, beside the table. */
export async function estimateDensity({ call }: Batch, { nettleton, density, json }: CommonOptions) {
  if (!nettleton) return {};
  const found = nettletonOf(await call("stations.terms", {}), nettleton, density);
  if (!found) throw new InputError(NETTLETON_NEEDS);
  if (!json) console.error(describeNettleton(found));
  return { nettleton: { density: found.density, error: found.error, stations: found.points.length } };
}
