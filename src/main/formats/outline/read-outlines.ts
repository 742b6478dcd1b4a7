import type { Outline } from "../../../shared/domain/geometry.ts";
import { InputError } from "../../../shared/errors.ts";
import type { InputFile } from "../input-file.ts";
import { AREA_SHAPES } from "./area-shapes.ts";
import { convertToDegrees } from "./degrees.ts";
import { chooseNameField, listNameFields, nameOf } from "./names.ts";
import { buildOutline } from "./polygons.ts";
import { readLayer } from "./read-layer.ts";
import type { Sidecars } from "./shapefile.ts";
import { describeFeatures, type SourceFeature } from "./source-layer.ts";

export interface NamedOutline {
  name: string;
  outline: Outline;
}

export interface OutlineReading {
  /** Names are unique, in the order in which the file first gives them. */
  features: NamedOutline[];
  /** The fields that could name the outlines. */
  nameFields: string[];
  /** The field that did; null if they are numbered. */
  nameField: string | null;
  warnings: string[];
}

interface Area {
  feature: SourceFeature;
  outline: Outline;
  notes: string[];
}

/** `sidecars` are the files beside a .shp. Other formats ignore them. */
export async function readOutlines(
  file: InputFile,
  sidecars: Sidecars,
  options: { nameField?: string },
): Promise<OutlineReading> {
  const layer = await convertToDegrees(await readLayer(file, sidecars, AREA_SHAPES), file.name);
  const all = layer.features.map((feature): Area => ({ feature, ...buildOutline(feature.shape, layer.holes) }));
  const areas = all.filter(({ outline }) => outline.length > 0);
  if (areas.length === 0) {
    const reason = all.length === 0 ? "it has no features" : "points, lines and empty shapes enclose no area";
    throw new InputError(`the file holds no polygons: ${reason}.`, { file: file.name });
  }

  const features = areas.map(({ feature }) => feature);
  const nameFields = listNameFields(features);
  const nameField = chooseNameField(features, nameFields, options.nameField, file.name);
  const warnings = [...layer.warnings, ...featureWarnings(all, nameField)];
  return {
    features: mergeByName(areas, nameField),
    nameFields,
    nameField,
    warnings: warnings.map((warning) => `${file.name}: ${warning}`),
  };
}

function mergeByName(areas: Area[], nameField: string | null): NamedOutline[] {
  const groups = Map.groupBy(areas, ({ feature }) => nameOf(feature, nameField) ?? `Outline ${feature.number}`);
  return [...groups].map(([name, group]) => ({ name, outline: group.flatMap(({ outline }) => outline) }));
}

/** One warning for each kind of note, listing the features it applies to. */
function featureWarnings(areas: Area[], nameField: string | null): string[] {
  const notes = areas.flatMap((area) => notesOf(area, nameField).map((note) => ({ note, feature: area.feature })));
  return [...Map.groupBy(notes, ({ note }) => note)].map(([note, group]) => {
    return `${note} (${describeFeatures(group.map(({ feature }) => feature.number))}).`;
  });
}

function notesOf({ feature, outline, notes }: Area, nameField: string | null): string[] {
  if (outline.length === 0) return ["features that are not polygons were skipped"];
  const lacksName = nameField !== null && nameOf(feature, nameField) === null;
  return lacksName ? [...notes, `features with no "${nameField}" were numbered`] : notes;
}
