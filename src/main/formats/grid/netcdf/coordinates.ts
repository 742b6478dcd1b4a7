import { InputError } from "../../../../shared/errors.ts";
import type { SourceSystem } from "../source-grid.ts";
import { type Dimension, textAttribute, type Variable } from "./variable.ts";

type Direction = "longitude" | "latitude";

/** The coordinate variables of a grid. */
export interface Coordinates {
  longitude: Variable;
  latitude: Variable;
  system: SourceSystem;
  isInKilometres: boolean;
}

/** The direction that a variable's unit or name declares. */
export function geographicDirection(variable: Variable): Direction | null {
  const unit = textAttribute(variable, "units") ?? "";
  if (/^degrees?[_ ]?e(ast)?$/i.test(unit)) return "longitude";
  if (/^degrees?[_ ]?n(orth)?$/i.test(unit)) return "latitude";
  const names = [variable.name, textAttribute(variable, "standard_name"), textAttribute(variable, "long_name")];
  if (names.some((name) => /^(lons?|long|longitudes?)$/i.test(name ?? ""))) return "longitude";
  return names.some((name) => /^(lats?|latitudes?)$/i.test(name ?? "")) ? "latitude" : null;
}

/** Also takes x for longitude and y for latitude, as GMT writes them when not told that a grid is geographic. */
function likelyDirection(variable: Variable): Direction | null {
  const declared = geographicDirection(variable);
  if (declared) return declared;
  const axis = (textAttribute(variable, "axis") ?? variable.name).toLowerCase();
  if (axis === "x" || axis === "easting") return "longitude";
  return axis === "y" || axis === "northing" ? "latitude" : null;
}

export function findCoordinates(data: Variable, variables: Variable[], file: string): Coordinates {
  const axes = data.dimensions.flatMap((dimension) => coordinateOf(dimension, variables) ?? []);
  const longitude = axes.find((axis) => likelyDirection(axis) === "longitude");
  const latitude = axes.find((axis) => likelyDirection(axis) === "latitude");
  if (!longitude || !latitude) {
    const names = data.dimensions.map(({ name }) => name).join(", ");
    const cause = `"${data.name}" lies on (${names}), which lack longitudes and latitudes, or x and y.`;
    throw new InputError(`${cause} Resample it, for example with gdalwarp -t_srs EPSG:4326.`, { file });
  }
  checkSingleLayer(data, [longitude.dimensions[0].name, latitude.dimensions[0].name], file);
  const mapping = variables.find(({ name }) => name === textAttribute(data, "grid_mapping"));
  const isInKilometres = /^k(m|ilomet)/i.test(textAttribute(longitude, "units") ?? "");
  return { longitude, latitude, system: systemOf([longitude, latitude], mapping), isInKilometres };
}

/** A longitude or latitude along the dimension, whatever its name; failing that, the dimension's namesake. */
function coordinateOf(dimension: Dimension, variables: Variable[]): Variable | undefined {
  const along = variables.filter(
    ({ dimensions, isNumeric }) => isNumeric && dimensions.length === 1 && dimensions[0].name === dimension.name,
  );
  const namesake = along.find(({ name }) => name === dimension.name);
  if (namesake && geographicDirection(namesake)) return namesake;
  return along.find(geographicDirection) ?? namesake;
}

function systemOf(axes: Variable[], mapping: Variable | undefined): SourceSystem {
  const describe = (name: string) => (mapping ? textAttribute(mapping, name) : null);
  const projection = describe("grid_mapping_name") ?? "latitude_longitude";
  const inLengths = axes.find((axis) => !/deg|°/i.test(textAttribute(axis, "units") ?? "deg"));
  const isGeographic = projection === "latitude_longitude" && !inLengths;
  if (isGeographic && axes.every(geographicDirection)) return { kind: "degrees" };
  const definition = describe("spatial_ref") ?? describe("crs_wkt");
  if (definition !== null) return { kind: "stated", definition };
  if (isGeographic) return { kind: "unstated" };
  const unit = inLengths && `"${inLengths.name}" is in "${textAttribute(inLengths, "units")}"`;
  return { kind: "projected", evidence: unit ?? `its projection is ${projection}` };
}

function checkSingleLayer(data: Variable, mapDimensions: string[], file: string): void {
  const extra = data.dimensions.find(({ name, length }) => length !== 1 && !mapDimensions.includes(name));
  if (!extra) return;
  const cause = `"${data.name}" has ${extra.length} layers along "${extra.name}".`;
  throw new InputError(`${cause} Save the one you need as a grid of its own.`, { file });
}
