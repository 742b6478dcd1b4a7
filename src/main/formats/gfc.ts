import { gunzipSync } from "node:zlib";
import { type GravityModel, type Harmonics, harmonicIndex, zeroHarmonics } from "../../shared/domain/harmonics.ts";
import { InputError, type InputLocation } from "../../shared/errors.ts";
import { countOf } from "../../shared/text.ts";
import type { InputFile } from "./input-file.ts";
import { decodeText, MAX_TEXT_BYTES } from "./table/decode.ts";
import { parseNumber, tidyCell } from "./table/numbers.ts";

const HIGHEST_DEGREE = 1080;
/** In m³/s² and metres. Every model of the Earth is within 1 % of these. */
const EARTH = { gm: 3.986004e14, radius: 6378137, flatteningTerm: -4.8417e-4 };
/** Twice the flattening term, which is the largest by far. */
const LARGEST_COEFFICIENT = 1e-3;
const TIME_VARIABLE_KEYS = ["trnd", "dot", "acos", "asin"];
const FETCH_AGAIN = "It seems to be cut short; download it again.";

interface Line extends Required<InputLocation> {
  words: string[];
}

interface Header extends Pick<GravityModel, "name" | "gm" | "radius" | "degree"> {
  isNormalised: boolean;
}

interface Coefficients extends Harmonics {
  /** The line that gave each one, or 0. */
  lines: Uint32Array;
  last: { degree: number; order: number; line: number };
  highestDegree: number;
  variesWithTime: boolean;
}

/** A static gravity field in the ICGEM format (.gfc), plain or gzipped. */
export function readGravityModel(file: InputFile): { model: GravityModel; warnings: string[] } {
  if (file.bytes.length === 0) throw new InputError("The file is empty.", { file: file.name });
  const lines = linesOf(textOf(file), file.name);
  const header = readHeader(lines, file.name);
  const found = readCoefficients(lines, header);
  const missing = countMissing(found, header, file.name);
  checkMainTerms(found, file.name);

  const { degree, cosine, sine } = found;
  const warnings: string[] = [];
  if (header.degree > degree) warnings.push(`The model goes to degree ${header.degree}, and was cut at ${degree}.`);
  if (found.variesWithTime) warnings.push("The model varies with time. Only its static part was read.");
  if (missing > 0) warnings.push(`The model lacks ${countOf(missing, "coefficient")}, taken as zero.`);
  return { model: { name: header.name, gm: header.gm, radius: header.radius, degree, cosine, sine }, warnings };
}

function textOf({ name, bytes }: InputFile): string {
  const isGzip = bytes[0] === 0x1f && bytes[1] === 0x8b;
  const limit = `${MAX_TEXT_BYTES / 1e6} MB`;
  try {
    const plain = isGzip ? gunzipSync(bytes, { maxOutputLength: MAX_TEXT_BYTES }) : bytes;
    return decodeText({ name, bytes: plain }, undefined).text;
  } catch (error) {
    // The decoder's own advice is about tables.
    const cause =
      error instanceof InputError
        ? `A gravity model must be .gfc text of up to ${limit}, in UTF-8 or UTF-16. Unpack a zip archive first.`
        : `The gzip archive is damaged, is cut short or holds more than ${limit}.`;
    throw new InputError(cause, { file: name });
  }
}

/** One at a time, as a model may have millions. Blank lines and comments are left out. */
function* linesOf(text: string, file: string): Generator<Line> {
  for (let start = 0, line = 1; start < text.length; line++) {
    const lineEnd = text.indexOf("\n", start);
    const end = lineEnd < 0 ? text.length : lineEnd;
    const content = text.slice(start, end).trim();
    if (content !== "" && !content.startsWith("#")) yield { file, line, words: content.split(/\s+/) };
    start = end + 1;
  }
}

/** Takes lines up to the header's end. Free text may start with a keyword, so a keyword's last line counts. */
function readHeader(lines: Iterator<Line>, file: string): Header {
  const entries = new Map<string, Line>();
  for (let next = lines.next(); !next.done; next = lines.next()) {
    const keyword = tidyCell(next.value.words[0]).toLowerCase();
    if (keyword.startsWith("end_of_head")) return headerOf(entries, next.value);
    if (keyword.startsWith("begin_of_head")) entries.clear();
    entries.set(keyword.endsWith("gravity_constant") ? "earth_gravity_constant" : keyword, next.value);
  }
  throw new InputError('No line says "end_of_head", so this is not a whole ICGEM gravity model (.gfc).', { file });
}

function headerOf(entries: Map<string, Line>, end: Line): Header {
  const required = (keyword: string): Line => {
    const line = entries.get(keyword);
    if (!line) throw new InputError(`The header ends without giving "${keyword}".`, end);
    return line;
  };
  const product = entries.get("product_type");
  if (product && product.words[1]?.toLowerCase() !== "gravity_field") {
    throw new InputError(`The product is "${wordAt(product, 1)}", and a "gravity_field" is needed.`, product);
  }
  return {
    name: entries.get("modelname")?.words.slice(1).join(" ").slice(0, 200) || end.file,
    gm: earthConstant(required("earth_gravity_constant"), "gravity constant", EARTH.gm, "m³/s²"),
    radius: earthConstant(required("radius"), "radius", EARTH.radius, "m"),
    degree: wholeNumberAt(required("max_degree"), 1, "highest degree", 2, 100_000),
    isNormalised: isNormalised(entries.get("norm")),
  };
}

function earthConstant(line: Line, what: string, expected: number, unit: string): number {
  const value = numberAt(line, 1, what);
  if (Math.abs(value / expected - 1) < 0.01) return value;
  const cause = `The ${what} ${wordAt(line, 1)} is not the Earth's, which is about ${expected.toExponential(3)} ${unit}.`;
  throw new InputError(cause, line);
}

function isNormalised(line: Line | undefined): boolean {
  if (!line || /^fully[_ -]normali[sz]ed/i.test(line.words.slice(1).join(" "))) return true;
  if (/^unnormali[sz]ed$/i.test(wordAt(line, 1))) return false;
  // A longer line is free text that happens to start with "norm".
  if (line.words.length > 2) return true;
  throw new InputError(`The norm must be "fully_normalized" or "unnormalized", not "${wordAt(line, 1)}".`, line);
}

function readCoefficients(lines: Iterable<Line>, header: Header): Coefficients {
  const field = zeroHarmonics(Math.min(header.degree, HIGHEST_DEGREE));
  const last = { degree: 0, order: 0, line: 0 };
  const found = { ...field, lines: new Uint32Array(field.sine.length), last, highestDegree: -1, variesWithTime: false };
  for (const line of lines) {
    const key = line.words[0].toLowerCase();
    if (key === "gfc" || key === "gfct") addCoefficient(found, line, header);
    else if (!TIME_VARIABLE_KEYS.includes(key)) {
      throw new InputError(`A line of coefficients starts with "gfc" or "gfct", not "${wordAt(line, 0)}".`, line);
    }
    if (key !== "gfc") found.variesWithTime = true;
  }
  return found;
}

function addCoefficient(found: Coefficients, line: Line, header: Header): void {
  if (line.words.length < 5) {
    throw new InputError("The line needs a degree, an order and two coefficients. Is the file cut short?", line);
  }
  const degree = wholeNumberAt(line, 1, "degree", 0, header.degree);
  const order = wholeNumberAt(line, 2, "order", 0, degree);
  found.last = { degree, order, line: line.line };
  found.highestDegree = Math.max(found.highestDegree, degree);
  if (degree > found.degree) return;

  const index = harmonicIndex(degree, order);
  // A piecewise model has a "gfct" line for each period, and the last one stays.
  if (found.lines[index] > 0 && line.words[0].toLowerCase() === "gfc") {
    throw new InputError(`Degree ${degree}, order ${order} was already given on line ${found.lines[index]}.`, line);
  }
  found.lines[index] = line.line;
  found.cosine[index] = coefficientAt(line, 3, found.last, header);
  found.sine[index] = coefficientAt(line, 4, found.last, header);
}

function coefficientAt(line: Line, position: number, { degree, order }: Coefficients["last"], header: Header): number {
  const given = numberAt(line, position, "coefficient");
  const value = header.isNormalised ? given : normalised(given, degree, order);
  if (Math.abs(value) <= LARGEST_COEFFICIENT || (degree === 0 && Math.abs(value - 1) < 1e-4)) return value;
  const cause = `The coefficient ${wordAt(line, position)} is impossible for the Earth's gravity at degree ${degree}.`;
  throw new InputError(`${cause} Check its exponent and the header's "norm".`, line);
}

/** Times √((n + m)! / ((2 − δₘ₀)(2n + 1)(n − m)!)), a factor at a time because the factorials overflow. */
function normalised(coefficient: number, degree: number, order: number): number {
  let value = coefficient / Math.sqrt((order === 0 ? 1 : 2) * (2 * degree + 1));
  for (let factor = degree - order + 1; factor <= degree + order; factor++) value *= Math.sqrt(factor);
  return value;
}

/** From degree 2. Models run by degree or by order; if all that is missing would have come last, the file was cut. */
function countMissing({ degree, lines, last, highestDegree }: Coefficients, header: Header, file: string): number {
  if (highestDegree < 0) throw new InputError(`The file has no coefficients. ${FETCH_AGAIN}`, { file });
  let missing = 0;
  let cutByDegree = true;
  // A model may stop at a lower order than its degree, but not in the middle of an order.
  let cutByOrder = last.degree < header.degree;
  for (let n = 2; n <= degree; n++) {
    for (let order = 0; order <= n; order++) {
      if (lines[harmonicIndex(n, order)] > 0) continue;
      missing++;
      cutByDegree &&= harmonicIndex(n, order) > harmonicIndex(last.degree, last.order);
      cutByOrder &&= order > last.order || (order === last.order && n > last.degree);
    }
  }
  if (highestDegree === header.degree && (missing === 0 || !(cutByDegree || cutByOrder))) return missing;
  const cause = `The file ends at degree ${last.degree}, order ${last.order}, but "max_degree" is ${header.degree}.`;
  throw new InputError(`${cause} ${FETCH_AGAIN}`, { file, line: last.line });
}

function checkMainTerms({ cosine, lines }: Coefficients, file: string): void {
  // Many models leave the central mass to their gravity constant.
  if (Math.abs(cosine[0]) <= LARGEST_COEFFICIENT) cosine[0] = 1;
  const index = harmonicIndex(2, 0);
  if (Math.abs(cosine[index] / EARTH.flatteningTerm - 1) < 0.01) return;
  const cause = `Degree 2, order 0 is ${cosine[index].toExponential(3)} when normalised, and the Earth's is -4.842e-4.`;
  const remedy = "The model must be of the whole field, not of the topography's attraction or of a difference.";
  throw new InputError(`${cause} ${remedy}`, { file, line: lines[index] || undefined });
}

function wholeNumberAt(line: Line, position: number, what: string, least: number, most: number): number {
  const value = numberAt(line, position, what);
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  const rule = `The ${what} must be a whole number from ${least} to ${most}`;
  throw new InputError(`${rule}, not "${wordAt(line, position)}".`, line);
}

function numberAt(line: Line, position: number, what: string): number {
  const word = line.words[position] ?? "";
  const value = word.includes(",") ? Number.NaN : parseNumber(word.replace(/d/i, "e"), "point");
  if (!Number.isNaN(value)) return value;
  const hint = word.includes(",") ? " Use a decimal point, and spaces between numbers." : "";
  throw new InputError(`The ${what} "${wordAt(line, position)}" is not a number.${hint}`, line);
}

/** Short enough to quote. */
function wordAt({ words }: Line, position: number): string {
  const word = words[position] ?? "";
  return word.length > 40 ? `${word.slice(0, 40)}…` : word;
}
