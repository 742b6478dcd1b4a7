import { isUtf8 } from "node:buffer";
import type { Element } from "@xmldom/xmldom";
import { InputError, messageOf } from "../../../shared/errors.ts";
import type { InputFile } from "../input-file.ts";
import { decodeJsonText } from "./json-text.ts";
import { type Complaint, complaintAbout, type ShapeReader, type SourceLayer } from "./source-layer.ts";

export function isKml(start: string): boolean {
  return /^\s*</.test(start) && /<(\w+:)?(kml|Document|Placemark)[\s>]/.test(start);
}

/** Every placemark is a feature, whatever folder it is in. KML is always in WGS 84 degrees. */
export async function readKml<Shape>(file: InputFile, reader: ShapeReader<Shape>): Promise<SourceLayer<Shape>> {
  const { text, warnings } = decodeXml(file.bytes);
  const root = await parseXml(text, file.name);
  const features = descendants(root, "Placemark").map((placemark, index) => {
    const complain = complaintAbout(index + 1, file.name);
    const geometry = { type: "GeometryCollection", geometries: geometriesOf(placemark, complain) };
    return { number: index + 1, properties: propertiesOf(placemark), shape: reader.fromGeoJson(geometry, complain) };
  });
  if (descendants(root, "NetworkLink").length > 0) warnings.push("links to other files were not followed.");
  return { features, holes: "by-order", coordinateSystem: null, warnings };
}

/** Editors often save as UTF-8 and leave the declaration alone, so that counts only for what is not UTF-8. */
function decodeXml(bytes: Uint8Array): { text: string; warnings: string[] } {
  const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(Buffer.from(bytes.subarray(0, 200)).toString())?.[1];
  if (declared === undefined || /^utf/i.test(declared) || isUtf8(bytes)) return decodeJsonText(bytes);
  try {
    return { text: new TextDecoder(declared).decode(bytes), warnings: [] };
  } catch {
    return decodeJsonText(bytes);
  }
}

async function parseXml(text: string, file: string): Promise<Pick<Element, "getElementsByTagNameNS">> {
  const { DOMParser } = await import("@xmldom/xmldom");
  const onError = (level: string, message: string) => {
    if (level === "fatalError") throw new Error(message);
  };
  try {
    // Google Earth's own files use these prefixes without always declaring them.
    const xmlns = { gx: "gx", atom: "atom", xsi: "xsi" };
    return new DOMParser({ onError, xmlns }).parseFromString(text.trim(), "text/xml");
  } catch (error) {
    const detail = /"([^"]*)"/.exec(messageOf(error))?.[1] ?? messageOf(error);
    throw new InputError(`the KML is cut short or broken (${detail.slice(0, 100)}).`, { file });
  }
}

function descendants(parent: Pick<Element, "getElementsByTagNameNS">, name: string): Element[] {
  return [...parent.getElementsByTagNameNS("*", name)];
}

function propertiesOf(placemark: Element): Record<string, unknown> {
  const name = descendants(placemark, "name").find(({ parentNode }) => parentNode === placemark);
  return Object.fromEntries([
    ["name", name?.textContent],
    ...descendants(placemark, "SimpleData").map((data) => [data.getAttribute("name"), data.textContent]),
    ...descendants(placemark, "Data").map((data) => [
      data.getAttribute("name"),
      descendants(data, "value")[0]?.textContent,
    ]),
  ]);
}

/** As GeoJSON. */
function geometriesOf(placemark: Element, complain: Complaint): object[] {
  const pathsIn = (parent: Element) =>
    descendants(parent, "coordinates").map(({ textContent }) => readCoordinates(textContent ?? "", complain));
  const polygons = descendants(placemark, "Polygon").map((polygon) => {
    const [outer, inner] = ["outerBoundaryIs", "innerBoundaryIs"].map((side) =>
      descendants(polygon, side).flatMap(pathsIn),
    );
    if (outer.length !== 1) throw complain("has a polygon without exactly one outer boundary");
    return [...outer, ...inner];
  });
  const bareRings = descendants(placemark, "LinearRing").filter(
    ({ parentNode }) => !parentNode?.nodeName.endsWith("BoundaryIs"),
  );
  return [
    { type: "MultiPolygon", coordinates: [...polygons, ...bareRings.map(pathsIn)] },
    { type: "MultiLineString", coordinates: descendants(placemark, "LineString").flatMap(pathsIn) },
    { type: "MultiPoint", coordinates: descendants(placemark, "Point").flatMap(pathsIn).flat() },
  ];
}

/** Positions are parted by white space, and their numbers by commas, round which some writers put spaces too. */
function readCoordinates(text: string, complain: Complaint): number[][] {
  const tuples = text.replaceAll(/\s+/g, " ").replaceAll(/ ?, ?/g, ",").match(/\S+/g) ?? [];
  return tuples.map((tuple) => {
    const numbers = tuple.split(",").map((word) => (word === "" ? Number.NaN : Number(word)));
    if (numbers.length >= 2 && numbers.length <= 3 && numbers.every(Number.isFinite)) return numbers;
    throw complain(`has the position "${tuple.slice(0, 60)}", which is not longitude,latitude with decimal points`);
  });
}
