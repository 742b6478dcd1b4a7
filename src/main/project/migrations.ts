import type { Database } from "better-sqlite3";

/** "ISOG" in ASCII; it stands at byte 68 of every project file. */
export const APPLICATION_ID = 0x49534f47;

export type Migration = (database: Database) => void;

function recordTable(name: string): string {
  return `CREATE TABLE ${name} (id TEXT PRIMARY KEY, position INTEGER NOT NULL, body TEXT NOT NULL) STRICT;`;
}

const createFirstFormat: Migration = (database) => {
  const collections = [
    ...["settings", "sources", "grids", "provinces", "marks", "exclusions", "corrections", "predictors"],
    ...["structures", "profiles", "methods", "models", "estimates", "pins", "rejections"],
    ...["plots", "notes"],
  ];
  database.exec(`
    ${collections.map(recordTable).join("\n")}

    CREATE TABLE arrays (
      key TEXT NOT NULL, part INTEGER NOT NULL, bytes BLOB NOT NULL,
      PRIMARY KEY (key, part)
    ) STRICT;

    CREATE TABLE edits (
      id INTEGER PRIMARY KEY, label TEXT NOT NULL, author TEXT NOT NULL, host TEXT NOT NULL, time TEXT NOT NULL,
      undone INTEGER NOT NULL DEFAULT 0
    ) STRICT;

    CREATE TABLE changes (
      id INTEGER PRIMARY KEY, edit INTEGER NOT NULL REFERENCES edits ON DELETE CASCADE,
      collection TEXT NOT NULL, record TEXT NOT NULL, position INTEGER NOT NULL, before TEXT, after TEXT
    ) STRICT;
    CREATE INDEX changes_by_edit ON changes (edit);

    CREATE TABLE visited_steps (method TEXT NOT NULL, step INTEGER NOT NULL, PRIMARY KEY (method, step)) STRICT;

    CREATE TABLE runs (name TEXT PRIMARY KEY, fingerprint TEXT NOT NULL, summary TEXT NOT NULL) STRICT;

    CREATE TABLE results (
      run TEXT NOT NULL REFERENCES runs ON DELETE CASCADE, block TEXT NOT NULL,
      longitude REAL NOT NULL, latitude REAL NOT NULL, elevation_m REAL NOT NULL,
      bouguer_mgal REAL NOT NULL, bouguer_error_mgal REAL NOT NULL,
      free_air_mgal REAL NOT NULL, free_air_error_mgal REAL NOT NULL,
      method TEXT NOT NULL, stations INTEGER NOT NULL, terms TEXT NOT NULL,
      PRIMARY KEY (run, block)
    ) STRICT;
  `);
};

function addRecordTables(...collections: string[]): Migration {
  return (database) => database.exec(collections.map(recordTable).join("\n"));
}

/**
 * The migration at index n takes a file from format n to n + 1. Once released, a migration never changes.
 * One that reshapes a record must also reshape its copies in `changes`, which undo puts back.
 */
export const MIGRATIONS: Migration[] = [
  createFirstFormat,
  addRecordTables("keeps", "altitudes", "surveys"),
  addRecordTables("points"),
];

export function formatOf(database: Database): number {
  return Number(database.pragma("user_version", { simple: true }));
}

/** All or nothing: a failure, also of `check` on the outcome, leaves the file in the format it had. */
export function migrate(database: Database, migrations: Migration[], check?: (upgraded: Database) => void): void {
  const upgrade = database.transaction(() => {
    for (const migration of migrations.slice(formatOf(database))) migration(database);
    database.pragma(`application_id = ${APPLICATION_ID}`);
    database.pragma(`user_version = ${migrations.length}`);
    check?.(database);
  });
  if (formatOf(database) < migrations.length) upgrade.immediate();
}
