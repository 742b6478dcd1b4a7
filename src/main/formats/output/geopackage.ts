import Sqlite from "better-sqlite3";
import { extent } from "d3-array";
import type { Position } from "../../../shared/domain/geometry.ts";
import { cellOf, type Geometry, geometryOf, type OutputTable } from "./table.ts";
import { WGS84 } from "./wgs84.ts";

/** The marks, tables and undefined systems that OGC GeoPackage 1.2 requires of every file. */
const SKELETON = `
  PRAGMA application_id = ${Buffer.from("GPKG").readUInt32BE()};
  PRAGMA user_version = 10200;
  CREATE TABLE gpkg_spatial_ref_sys (
    srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY, organization TEXT NOT NULL,
    organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT);
  CREATE TABLE gpkg_contents (
    table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE, description TEXT DEFAULT '',
    last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
    min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE, srs_id INTEGER REFERENCES gpkg_spatial_ref_sys (srs_id));
  CREATE TABLE gpkg_geometry_columns (
    table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents (table_name), column_name TEXT NOT NULL,
    geometry_type_name TEXT NOT NULL, srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys (srs_id),
    z TINYINT NOT NULL, m TINYINT NOT NULL, PRIMARY KEY (table_name, column_name));
  INSERT INTO gpkg_spatial_ref_sys VALUES
    ('Undefined Cartesian', -1, 'NONE', -1, 'undefined', NULL), ('Undefined geographic', 0, 'NONE', 0, 'undefined', NULL);
`;

/** A date is required, and the true one would make each run's bytes differ. */
const LAST_CHANGE = "1970-01-01T00:00:00.000Z";

const WKB_TYPES = { Point: 1, Polygon: 3 };

const quoted = (name: string) => `"${name.replaceAll('"', '""')}"`;

function positionsOf({ type, coordinates }: Geometry): Position[] {
  return type === "Point" ? [coordinates] : coordinates[0];
}

/** A header of "GP", version 0, flags and the system, and then well-known binary. All is big-endian, with no envelope. */
function blobOf(geometry: Geometry): Buffer {
  const positions = positionsOf(geometry);
  const ringCounts = geometry.type === "Polygon" ? [1, positions.length] : [];
  const integers = [WKB_TYPES[geometry.type], ...ringCounts];
  const headerBytes = 8;
  const blob = Buffer.alloc(headerBytes + 1 + 4 * integers.length + 16 * positions.length);
  blob.write("GP");
  blob.writeInt32BE(WGS84.epsg, 4);
  // The byte that is passed over stays 0, for big-endian.
  let offset = headerBytes + 1;
  for (const integer of integers) offset = blob.writeUInt32BE(integer, offset);
  for (const degrees of positions.flat()) offset = blob.writeDoubleBE(degrees, offset);
  return blob;
}

function registerLayer(database: Sqlite.Database, name: string, type: string, geometries: Geometry[]): void {
  const positions = geometries.flatMap(positionsOf);
  const [west = null, east = null] = extent(positions, ([longitude]) => longitude);
  const [south = null, north = null] = extent(positions, ([, latitude]) => latitude);
  const { epsg } = WGS84;
  database
    .prepare("INSERT INTO gpkg_spatial_ref_sys VALUES (?, ?, 'EPSG', ?, ?, NULL)")
    .run(WGS84.name, epsg, epsg, WGS84.wellKnownText);
  database
    .prepare("INSERT INTO gpkg_contents VALUES (?, 'features', ?, '', ?, ?, ?, ?, ?, ?)")
    .run(name, name, LAST_CHANGE, west, south, east, north, epsg);
  database.prepare("INSERT INTO gpkg_geometry_columns VALUES (?, 'geom', ?, ?, 0, 0)").run(name, type, epsg);
}

function addLayer<Row>(database: Sqlite.Database, table: OutputTable<Row>): void {
  const type = table.places?.blockSide === undefined ? "POINT" : "POLYGON";
  const geometries = table.rows.map((row) => geometryOf(table, row));
  registerLayer(database, table.name, type, geometries);

  const fields = Object.entries(table.columns).map(([name, column]) => `${quoted(name)} ${column.type.toUpperCase()}`);
  const layer = quoted(table.name);
  database.exec(
    `CREATE TABLE ${layer} (fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, geom ${type}, ${fields.join(", ")})`,
  );
  const columns = Object.values(table.columns);
  const insert = database.prepare(`INSERT INTO ${layer} VALUES (NULL, ?${", ?".repeat(columns.length)})`);
  for (const [index, row] of table.rows.entries()) {
    insert.run(blobOf(geometries[index]), ...columns.map((column) => cellOf(column, row)));
  }
}

export function write<Row>(table: OutputTable<Row>): Uint8Array {
  const database = new Sqlite(":memory:");
  try {
    database.exec(SKELETON);
    database.transaction(() => addLayer(database, table))();
    return database.serialize();
  } finally {
    database.close();
  }
}
