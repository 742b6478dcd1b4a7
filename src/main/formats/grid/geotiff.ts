import type { GeoTIFFImage } from "geotiff";
import { InputError } from "../../../shared/errors.ts";
import { definitionOfKeys } from "./geo-keys.ts";
import { type GridFile, requireLength, startsWith } from "./grid-file.ts";
import {
  checkSides,
  chooseVariable,
  evenCoordinates,
  type SourceGrid,
  type SourceSystem,
  type Span,
} from "./source-grid.ts";

interface Band {
  index: number;
  name: string;
  unit: string | null;
  scale: number;
  offset: number;
  /** The index of the band that is 0 where this one has no data. */
  alpha?: number;
}

/** Codes of the TIFF and GeoTIFF standards. */
const PIXEL_IS_POINT = 2;
const PROJECTED_MODEL = 1;
const ALPHA_SAMPLES = [1, 2];
const WGS_84 = 4326;
const COLOUR_PICTURES = [2, 3, 5, 6];
const VERTICAL_UNITS: Record<number, string> = { 9001: "m", 9002: "ft", 9003: "US survey foot" };

const MOST_BANDS = 1000;

/** A tile or a strip is unpacked whole, however little of it is wanted. */
const MOST_BLOCK_BYTES = 1e9;

/** The library unpacks at once every block that a request touches, so rows are asked for in batches. */
const BATCH_ROWS = 256;

/** Classic and BigTIFF, in either byte order. */
export function isTiff(file: GridFile): boolean {
  return startsWith(file, "II*\0", "MM\0*", "II+\0", "MM\0+");
}

export function openGeoTiff(file: GridFile, wanted: string | undefined): Promise<SourceGrid> {
  return guarded(file, async () => {
    const image = await openImage(file);
    checkImage(image, file.name);
    const blockBytes = await readBlockSizes(image, file);
    const bands = await listBands(image);
    const variables = bands.map(({ name }) => name);
    const band = bands[chooseVariable(variables, variables, wanted, file.name)];
    return {
      variable: band.name,
      variables,
      unit: band.unit,
      system: await systemOf(image),
      ...coordinatesOf(image, file.name),
      read: (across, up) => guarded(file, () => readBand(image, band, blockBytes, across, up)),
    };
  });
}

async function guarded<Value>(file: GridFile, work: () => Promise<Value>): Promise<Value> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError) throw error;
    const cause = "the TIFF file is cut short, damaged or compressed by an unusual method.";
    throw new InputError(`${cause} Copy it again, or save it with deflate compression.`, { file: file.name });
  }
}

async function openImage(file: GridFile): Promise<GeoTIFFImage> {
  const { GeoTIFF } = await import("geotiff");
  const fetchSlice = async (slice: { offset: number; length: number }) => ({
    ...slice,
    data: file.read(slice.offset, slice.length).buffer,
  });
  const tiff = await GeoTIFF.fromSource({
    fileSize: file.size,
    fetchSlice,
    fetch: (slices) => Promise.all(slices.map(async (slice) => (await fetchSlice(slice)).data)),
    close: async () => {},
  });
  return tiff.getImage();
}

function checkImage(image: GeoTIFFImage, file: string): void {
  checkSides(image.getWidth(), image.getHeight(), file);
  const isPicture = COLOUR_PICTURES.includes(Number(image.fileDirectory.getValue("PhotometricInterpretation")));
  if (isPicture) throw new InputError("this is a coloured picture, not a grid of values.", { file });
  const blockBytes = image.getTileWidth() * image.getTileHeight() * image.getBytesPerPixel();
  if (!(blockBytes > 0 && blockBytes <= MOST_BLOCK_BYTES) || image.getSamplesPerPixel() > MOST_BANDS) {
    const remedy = "If it is not damaged, save one band of it with gdal_translate -co TILED=YES.";
    throw new InputError(`the TIFF file cannot be read in pieces of under 1 GB. ${remedy}`, { file });
  }
}

/** The stored size of every tile or strip, once it is sure that they are all there. */
async function readBlockSizes(image: GeoTIFFImage, file: GridFile): Promise<number[]> {
  const kind = image.isTiled ? "Tile" : "Strip";
  const load = async (tag: `${typeof kind}${"Offsets" | "ByteCounts"}`) =>
    Array.from((await image.fileDirectory.loadValue(tag)) ?? [], Number);
  const [offsets, sizes] = [await load(`${kind}Offsets`), await load(`${kind}ByteCounts`)];
  if (sizes.length < blocksInBand(image) || offsets.length !== sizes.length) throw new Error("Blocks are missing.");
  requireLength(
    file,
    offsets.reduce((end, offset, block) => Math.max(end, offset + sizes[block]), 0),
    "the image",
  );
  return sizes;
}

function blocksAcross(image: GeoTIFFImage): number {
  return Math.ceil(image.getWidth() / image.getTileWidth());
}

function blocksInBand(image: GeoTIFFImage): number {
  return blocksAcross(image) * Math.ceil(image.getHeight() / image.getTileHeight());
}

/** Bands go by their descriptions if those tell them apart, and otherwise as band1, band2 and so on. */
async function listBands(image: GeoTIFFImage): Promise<Band[]> {
  const alpha = await findAlpha(image);
  const indices = Array.from({ length: alpha ?? image.getSamplesPerPixel() }, (_, index) => index);
  const notes = await Promise.all(indices.map(async (index) => (await image.getGDALMetadata(index)) ?? {}));
  const areNamed = new Set(notes.map((note) => note.DESCRIPTION).filter(Boolean)).size === notes.length;
  return notes.map((note, index) => ({
    index,
    name: areNamed ? String(note.DESCRIPTION) : `band${index + 1}`,
    unit: note.UNITTYPE ? String(note.UNITTYPE) : (VERTICAL_UNITS[image.getGeoKeys()?.VerticalUnitsGeoKey] ?? null),
    scale: Number(note.SCALE ?? 1),
    offset: Number(note.OFFSET ?? 0),
    alpha,
  }));
}

/** A last band of opacity, as gdalwarp -dstalpha adds. */
async function findAlpha(image: GeoTIFFImage): Promise<number | undefined> {
  const kinds = (await image.fileDirectory.loadValue("ExtraSamples")) ?? [];
  const extras = typeof kinds === "number" ? [kinds] : Array.from(kinds);
  const last = image.getSamplesPerPixel() - 1;
  return last > 0 && ALPHA_SAMPLES.includes(Number(extras.at(-1))) ? last : undefined;
}

async function systemOf(image: GeoTIFFImage): Promise<SourceSystem> {
  const keys = image.getGeoKeys() ?? {};
  const isProjected = keys.GTModelTypeGeoKey === PROJECTED_MODEL || keys.ProjectedCSTypeGeoKey !== undefined;
  if (!isProjected && keys.GeographicTypeGeoKey === undefined) return { kind: "unstated" };
  if (!isProjected && keys.GeographicTypeGeoKey === WGS_84) return { kind: "degrees" };
  const definition = await definitionOfKeys(keys);
  const isUnderstood = definition !== null && /longlat|EPSG/.test(definition) !== isProjected;
  return isUnderstood ? { kind: "stated", definition } : { kind: "projected", evidence: "its system is not known" };
}

function coordinatesOf(image: GeoTIFFImage, file: string): Pick<SourceGrid, "x" | "y"> {
  const { left, top, xStep, yStep } = placementOf(image, file);
  const toCentre = image.getGeoKeys()?.GTRasterTypeGeoKey === PIXEL_IS_POINT ? 0 : 0.5;
  return {
    x: evenCoordinates(left + toCentre * xStep, xStep, image.getWidth()),
    y: evenCoordinates(top + toCentre * yStep, yStep, image.getHeight()),
  };
}

function placementOf({ fileDirectory }: GeoTIFFImage, file: string) {
  const matrix = fileDirectory.getValue("ModelTransformation");
  if (matrix && matrix[1] === 0 && matrix[4] === 0) {
    return { left: matrix[3], top: matrix[7], xStep: matrix[0], yStep: matrix[5] };
  }
  const [tiePoint, scale] = [fileDirectory.getValue("ModelTiepoint"), fileDirectory.getValue("ModelPixelScale")];
  if (tiePoint && scale) {
    const [column, row, , x, y] = tiePoint;
    return { left: x - column * scale[0], top: y + row * scale[1], xStep: scale[0], yStep: -scale[1] };
  }
  const cause = matrix || tiePoint ? "the image is rotated or warped." : "the TIFF file does not say where it lies.";
  throw new InputError(`${cause} Save it as a north-up GeoTIFF, for example with gdalwarp.`, { file });
}

async function readBand(image: GeoTIFFImage, band: Band, blockBytes: number[], across: Span, up: Span) {
  const values = new Float32Array(across.count * up.count);
  const batchRows = image.getTileHeight() * Math.ceil(BATCH_ROWS / image.getTileHeight());
  const noData = image.getGDALNoData() ?? Number.NaN;
  const end = up.first + up.count;
  for (let top = up.first; top < end; ) {
    const bottom = Math.min(end, (Math.floor(top / batchRows) + 1) * batchRows);
    const window = [across.first, top, across.first + across.count, bottom];
    const samples = band.alpha === undefined ? [band.index] : [band.index, band.alpha];
    const [stored, opacity] = await image.readRasters({ window, samples });
    const gap = stored instanceof Float32Array ? Math.fround(noData) : noData;
    const start = (top - up.first) * across.count;
    for (let index = 0; index < stored.length; index++) {
      const isGap = stored[index] === gap || opacity?.[index] === 0;
      values[start + index] = isGap ? Number.NaN : stored[index] * band.scale + band.offset;
    }
    top = bottom;
  }
  if (image.getGDALNoData() !== null && blockBytes.includes(0)) {
    const firstBlock = image.planarConfiguration === 2 ? band.index * blocksInBand(image) : 0;
    blankAbsentBlocks(values, image, blockBytes.slice(firstBlock), across, up);
  }
  return values;
}

/** A sparse file leaves out the blocks that have no data. The library fills them with 0 if NaN marks a gap. */
function blankAbsentBlocks(values: Float32Array, image: GeoTIFFImage, blockBytes: number[], across: Span, up: Span) {
  const [width, height, perRow] = [image.getTileWidth(), image.getTileHeight(), blocksAcross(image)];
  for (let row = 0; row < up.count; row++) {
    const rowStart = Math.floor((up.first + row) / height) * perRow;
    for (let column = 0; column < across.count; column++) {
      const block = rowStart + Math.floor((across.first + column) / width);
      if (blockBytes[block] === 0) values[row * across.count + column] = Number.NaN;
    }
  }
}
