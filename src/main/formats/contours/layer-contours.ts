import { InputError } from "../../../shared/errors.ts";
import type { Contour } from "../../science/grids/gridding.ts";
import type { InputFile } from "../input-file.ts";
import { loadConverter } from "../outline/degrees.ts";
import { readLayer } from "../outline/read-layer.ts";
import type { Sidecars } from "../outline/shapefile.ts";
import { describeFeatures } from "../outline/source-layer.ts";
import { isMissingCode } from "../table/numbers.ts";
import { quote } from "../table/wording.ts";
import { PATH_SHAPES, type Path } from "./path-shapes.ts";
import { attributeValue, chooseValueField, type ValueOptions, Z_NAME } from "./values.ts";

export interface ContourSet {
  /** In degrees. A line of one position is a point. */
  contours: Contour[];
  valueName: string;
  warnings: string[];
}

/** The lines, rings and points of GeoJSON or a shapefile. */
export async function readLayerContours(
  file: InputFile,
  sidecars: Sidecars,
  options: ValueOptions,
): Promise<ContourSet> {
  const layer = await readLayer(file, sidecars, PATH_SHAPES);
  const drawn = layer.features.filter(({ shape }) => shape.some((path) => path.length > 0));
  if (drawn.length === 0) throw new InputError("the file holds no lines, polygons or points.", { file: file.name });
  const field = chooseValueField(drawn, options, file.name);
  const converter = await loadConverter(layer.coordinateSystem, file.name);

  const readings = layer.features.map((feature) => {
    const value = field === null ? null : attributeValue(feature, field, file.name);
    const contours = feature.shape.flatMap((path) => {
      const converted = path.map(({ position, z }) => ({
        position: converter.convert(position, feature.number),
        z: value ?? z,
      }));
      return contoursOfPath(converted);
    });
    return { number: feature.number, contours };
  });
  const valueName = field ?? Z_NAME;
  const warnings = [...layer.warnings, ...converter.warnings];
  if (field === null && options.valueField === undefined)
    warnings.push("the values were taken from the Z coordinates.");
  const skipped = readings.filter(({ contours }) => contours.length === 0).map(({ number }) => number);
  if (skipped.length > 0) {
    warnings.push(`features with no shape or no ${quote(valueName)} were skipped (${describeFeatures(skipped)}).`);
  }
  return { contours: readings.flatMap(({ contours }) => contours), valueName, warnings };
}

/** A path whose Z changes, such as a seismic line, is no contour: each vertex is a point with its own value. */
export function contoursOfPath(path: Path): Contour[] {
  const known = path.filter(({ z }) => Number.isFinite(z) && !isMissingCode(z));
  if (known.length === 0) return [];
  const isLevel = known.length === path.length && known.every(({ z }) => z === known[0].z);
  if (isLevel) return [{ value: known[0].z, line: path.map(({ position }) => position) }];
  return known.map(({ position, z }) => ({ value: z, line: [position] }));
}
