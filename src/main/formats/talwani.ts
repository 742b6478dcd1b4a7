import { LARGEST_CONTRAST } from "../../shared/domain/density.ts";
import { type Section, type Vertex, vertexSchema } from "../../shared/domain/section.ts";
import { InputError, type InputLocation } from "../../shared/errors.ts";
import { formatNumber } from "../../shared/text.ts";
import { findFault } from "../science/attraction/section-checks.ts";
import { type Polygon, polygonOf, sectionOf, withoutRepeats } from "../science/attraction/section-polygons.ts";
import type { InputFile } from "./input-file.ts";
import { decodeText } from "./table/decode.ts";
import { parseNumber, tidyCell } from "./table/numbers.ts";

export type DensityUnit = "kg/m3" | "g/cm3";

/** A contrast below this, in no stated unit, is more likely in g/cm³ than in kg/m³. */
const LEAST_LIKELY_KG_M3 = 5;
/** GMT takes any number below this as g/cm³. */
const GMT_LEAST_KG_M3 = 10;
/** GMT 6.4 drops every corner after one at (0, 0), so that one is written a nanometre aside, and read back as 0. */
const BESIDE_ZERO_METRES = 1e-9;
const LONGEST_NAME = 500;

/** The contrast, an optional unit and the rest. A comma ends the number unless a digit follows it. */
const HEADER = /^>[\s,;]*((?:[^\s,;]|,(?=\d))*)[\s,;]*(?:(kg\/m|g\/cm)\^?[3³](?![^\s,;]))?(.*)$/is;
/** Within double quotes, a double quote is written twice. */
const LABEL = /(?:^|\s)-L(?:"((?:[^"]|"")*)"|'([^']*)'|(\S+))/;

interface Line {
  text: string;
  location: InputLocation;
}

interface Segment {
  header: Line;
  points: Line[];
}

/** A GMT talwani2d model: for each body a line "> contrast", then its corners as distance and depth in metres. */
export function readTalwani(file: InputFile, options: { densityUnit?: DensityUnit }): Section {
  const segments = segmentsOf(file);
  if (segments.length === 0) {
    throw new InputError('The file holds no bodies. Each starts with a line such as "> -170".', { file: file.name });
  }
  return sectionOf(segments.map((segment, index) => readPolygon(segment, index, options.densityUnit)));
}

function segmentsOf(file: InputFile): Segment[] {
  const segments: Segment[] = [];
  for (const [index, rawText] of decodeText(file, undefined).text.split("\n").entries()) {
    const line = { text: rawText.trim(), location: { file: file.name, line: index + 1 } };
    if (/^(#|[\s,;]*$)/.test(line.text)) continue;
    if (line.text.startsWith(">")) segments.push({ header: line, points: [] });
    else if (segments.length > 0) segments[segments.length - 1].points.push(line);
    else {
      const cause = 'A body must start with its density contrast, as in "> -170". Start a comment with "#".';
      throw new InputError(cause, line.location);
    }
  }
  // Some programs end each body with a bare ">".
  return segments.filter(({ header, points }) => header.text !== ">" || points.length > 0);
}

function readPolygon({ header, points }: Segment, index: number, densityUnit: DensityUnit | undefined): Polygon {
  const [, number = "", unitWord, rest = ""] = HEADER.exec(header.text) ?? [];
  const statedUnit = unitWord?.toLowerCase() === "kg/m" ? "kg/m3" : "g/cm3";
  const value = readContrast(number, unitWord ? statedUnit : densityUnit, header.location);
  const name = readName(rest) || `Body ${index + 1}`;
  const corners = withoutRepeats(points.map(readVertex));
  if (corners.length < 3) throw new InputError(`The body "${name}" needs three or more corners.`, header.location);
  const fault = findFault(corners);
  if (fault) {
    const [distance, depth] = fault.place.map((km) => formatNumber(km * 1000, 0));
    const place = `near distance ${distance} m, depth ${depth} m`;
    const cause = `The body "${name}" ${fault.kind} ${place}. List its corners in order round its boundary.`;
    throw new InputError(cause, header.location);
  }
  return { name, corners, contrast: { kind: "constant", value } };
}

/** In g/cm³. */
function readContrast(text: string, unit: DensityUnit | undefined, location: InputLocation): number {
  const value = text.includes(",") ? Number.NaN : parseNumber(text, "point");
  if (Number.isNaN(value)) {
    const found = text === "" ? "" : `, not "${shortened(text)}"`;
    throw new InputError(`A density contrast such as -170 or 42.5 must follow ">"${found}.`, location);
  }
  if (unit === undefined && value !== 0 && Math.abs(value) < LEAST_LIKELY_KG_M3) {
    const remedy = "Multiply it by 1000, or state the unit with --density-unit g/cm3 or --density-unit kg/m3.";
    throw new InputError(`The density contrast ${text} is probably in g/cm³, not kg/m³. ${remedy}`, location);
  }
  const contrast = unit === "g/cm3" ? value : scaled(value, -3);
  if (Math.abs(contrast) > LARGEST_CONTRAST) {
    const limit = unit === "g/cm3" ? `${LARGEST_CONTRAST} g/cm³` : `${LARGEST_CONTRAST * 1000} kg/m³`;
    const cause = `The density contrast ${text} is beyond ±${limit}, more than any rocks differ by.`;
    throw new InputError(`${cause} Check its unit (--density-unit).`, location);
  }
  return contrast;
}

/** GMT's label, or else whatever words follow the contrast, less GMT's other options. */
function readName(rest: string): string {
  const label = LABEL.exec(rest);
  const words = rest.replace(/(^|\s)-[A-Z]\S*/g, "").replace(/^[\s,;#"]+|[\s,;"]+$/g, "");
  return (label ? (label[1]?.replaceAll('""', '"') ?? label[2] ?? label[3]) : words).slice(0, LONGEST_NAME);
}

function readVertex({ text, location }: Line): Vertex {
  const row = tidyCell(text.replace(/#.*/s, "")).replace(/[\s,;]+$/, "");
  const cells = row.split(/ ?[,;] ?| /).map((cell) => parseNumber(cell.replace(/^"(.*)"$/, "$1"), "point"));
  // A third number may be half of one with a decimal comma or a thousands separator, so it is not passed over.
  if (cells.length !== 2 || cells.some(Number.isNaN)) {
    const rule =
      "A corner is two numbers, distance and depth in metres, with decimal points and no thousands separators";
    throw new InputError(`${rule}, not "${shortened(row)}".`, location);
  }
  const vertex = vertexSchema.safeParse(
    cells.map((metres) => (metres === BESIDE_ZERO_METRES ? 0 : scaled(metres, -3))),
  );
  if (vertex.success) return vertex.data;
  const rule = "Depths run from −100,000 to 1,000,000 m, positive down, and distances to ±10⁹ m.";
  throw new InputError(`The corner "${shortened(row)}" is out of range. ${rule}`, location);
}

function shortened(text: string): string {
  return text.length > 40 ? `${text.slice(0, 40)}…` : text;
}

/** Moves the decimal point, which unlike a product adds no rounding noise. */
function scaled(value: number, powerOfTen: number): number {
  const [digits, exponent] = value.toExponential().split("e");
  return Number(`${digits}e${Number(exponent) + powerOfTen}`);
}

/** Bodies of varying contrast must first go through `constantLayers`. */
export function writeTalwani(section: Section): string {
  const lines = section.bodies.flatMap((body) => {
    const { name, corners, contrast } = polygonOf(section, body);
    if (contrast.kind !== "constant") {
      throw new InputError(`The contrast of "${name}" varies with depth, which a talwani2d model cannot hold.`);
    }
    const label = name.replace(/[\r\n]+/g, " ").replaceAll('"', '""');
    const header = `> ${writeContrast(contrast.value)} -L"${label}"`;
    return [header, ...corners.map(writeVertex)];
  });
  return ["# GMT talwani2d model: contrast in kg/m3; distance and depth (down) in metres", ...lines, ""].join("\n");
}

function writeVertex([distance, depth]: Vertex): string {
  const metres = distance === 0 && depth === 0 ? BESIDE_ZERO_METRES : scaled(distance, 3);
  return `${metres}\t${scaled(depth, 3)}`;
}

/** A slight contrast goes out in g/cm³, as GMT will read it, with the unit beside it for other readers. */
function writeContrast(contrast: number): string {
  const inKilograms = scaled(contrast, 3);
  return contrast !== 0 && Math.abs(inKilograms) < GMT_LEAST_KG_M3 ? `${contrast} g/cm3` : String(inKilograms);
}
