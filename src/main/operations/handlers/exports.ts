import { basename } from "node:path";
import type { Export, Response } from "../../../shared/api.ts";
import type { BlockTable } from "../../../shared/domain/block-table.ts";
import {
  checkEncoding,
  type Encoding,
  FILE_TYPES,
  formatOfPath,
  type ImageFormat,
  OFFERS,
} from "../../../shared/domain/export-formats.ts";
import type { MethodName } from "../../../shared/domain/methods.ts";
import { InputError } from "../../../shared/errors.ts";
import { isProjectFile } from "../../project/database.ts";
import { checkWritable, writeWholeFile } from "../files.ts";
import type { HandlersOf, Workbench } from "../workbench.ts";
import { encodeBudget, encodeField, encodePoints } from "./altitude-exports.ts";
import { encodeSurvey } from "./lines.ts";
import { errorCovarianceOf } from "./nogap.ts";
import { pointValues } from "./points.ts";
import { findProfile } from "./profiles.ts";
import { NOTHING_YET, renderReport } from "./report.ts";

type Encoded = Promise<Response<"exports.encode">>;

async function encodeStations(encoding: Encoding, { project, derived, jobs }: Workbench): Encoded {
  const { stations, terms, warnings } = await derived.reductions(project.contents());
  return {
    bytes: await jobs.run("Writing stations", "stationsFile", { stations, terms, encoding }),
    rows: stations.height.length,
    warnings,
  };
}

function describeTable({ blocks, warnings }: Pick<BlockTable, "blocks" | "warnings">) {
  return { rows: blocks.filter((block) => block.inRegion).length, warnings };
}

function orRefuse<Value>(value: Value | null): Value {
  if (value === null) throw new InputError(NOTHING_YET);
  return value;
}

async function encodeMeans(
  { method, table: given }: Extract<Export, { kind: "means" }>,
  encoding: Encoding,
  { project, derived, jobs }: Workbench,
): Encoded {
  const contents = project.contents();
  const basis = { settings: contents.settings, grid: await derived.elevationGrid(contents), averaging: method };
  const table = orRefuse(
    await (given
      ? jobs.run("Forming block means", "averageFile", { table: given, ...basis })
      : derived.tabulate(contents, method, true)),
  );
  return { bytes: await jobs.run("Writing means", "meansFile", { table, encoding }), ...describeTable(table) };
}

async function encodeBlocks(
  method: MethodName | undefined,
  encoding: Encoding,
  { project, derived, jobs }: Workbench,
): Encoded {
  const contents = project.contents();
  const result = orRefuse(await derived.result(contents, method ?? contents.settings.method));
  return {
    bytes: await jobs.run("Writing blocks", "blocksFile", { result, provinces: contents.provinces, encoding }),
    ...describeTable(result),
  };
}

async function encodePointValues(encoding: Encoding, workbench: Workbench): Encoded {
  const { points, warnings } = await pointValues(workbench);
  if (points.length === 0) throw new InputError("There are no points yet. Import some, or pick them on the map.");
  const bytes = await workbench.jobs.run("Writing points", "pointValuesFile", { points, encoding });
  return { bytes, rows: points.length, warnings };
}

async function encodeCovariance(id: string, encoding: Encoding, workbench: Workbench): Encoded {
  const covariance = await errorCovarianceOf(id, workbench);
  const bytes = await workbench.jobs.run("Writing the covariances", "covarianceFile", { covariance, encoding });
  return { bytes, rows: covariance.rows.length, warnings: [] };
}

async function encodeSection(id: string, workbench: Workbench): Encoded {
  const { name, section } = findProfile(id, workbench);
  if (section.bodies.length === 0) throw new InputError(`${name} has no bodies to export.`);
  const text = await workbench.jobs.run("Writing the model", "sectionText", { section });
  return { bytes: Buffer.from(text), rows: section.bodies.length, warnings: [] };
}

async function encodeReport(workbench: Workbench): Encoded {
  const { text, ...rest } = await renderReport(workbench);
  return { bytes: Buffer.from(text), ...rest };
}

async function encode(what: Export, encoding: Encoding, workbench: Workbench): Encoded {
  if (what.kind === "report") return encodeReport(workbench);
  if (what.kind === "section") return encodeSection(what.id, workbench);
  checkEncoding(encoding, OFFERS[what.kind]);
  switch (what.kind) {
    case "stations":
      return encodeStations(encoding, workbench);
    case "means":
      return encodeMeans(what, encoding, workbench);
    case "blocks":
      return encodeBlocks(what.method, encoding, workbench);
    case "pointValues":
      return encodePointValues(encoding, workbench);
    case "covariance":
      return encodeCovariance(what.id, encoding, workbench);
    case "altitude":
      return encodeField(encoding, workbench);
    case "points":
      return encodePoints(encoding, workbench);
    case "budget":
      return encodeBudget(encoding, workbench);
    case "crossings":
    case "readings":
      return encodeSurvey(what.kind, what.id, encoding, workbench);
  }
}

/** An image's bytes come from the page, so they may go only into a file that is named as an image. */
function checkImagePath(path: string, format: ImageFormat): void {
  if (formatOfPath(path, [format])) return;
  throw new InputError(`the image's name must end in .${FILE_TYPES[format].extensions[0]}.`, { file: basename(path) });
}

/** No export may take the place of a project, whatever the file is called. */
export function checkExportPath(path: string): void {
  checkWritable(path);
  if (isProjectFile(path))
    throw new InputError("that is an Isogal project. Choose another name.", { file: basename(path) });
}

export const exportHandlers: HandlersOf<"exports"> = {
  async "exports.render"(what, workbench) {
    const { bytes, ...rest } = await encode(what, { format: "csv" }, workbench);
    return { text: new TextDecoder().decode(bytes), ...rest };
  },

  "exports.encode": ({ what, encoding }, workbench) => encode(what, encoding, workbench),

  async "exports.save"({ what, path, encoding }, workbench) {
    checkExportPath(path);
    if (what.kind === "image") checkImagePath(path, what.format);
    const { bytes } = what.kind === "image" ? what : await encode(what, encoding, workbench);
    writeWholeFile(path, bytes);
  },
};
