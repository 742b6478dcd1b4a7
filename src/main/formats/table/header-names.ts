import type { ColumnRole } from "../../../shared/domain/tables.ts";

/** Lower-case words and numbers without accents or signs: "Höhe (µm/s²)" gives "hohe um s2". */
export function wordsOf(label: string): string {
  return label
    .normalize("NFKD")
    .toLowerCase()
    .replace(/\p{M}/gu, "")
    .replace(/μ/g, "u")
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();
}

const ANGLE_UNITS = "deg|degrees?|dd|dms|dec|decimal|rad(ians?)?|gons?|d{1,3}mm(ss)?(s{1,4}|m{1,5})?";
const ANGLE_WORDS = `${ANGLE_UNITS}|geodetic|geographic|gps|wgs84|nad83|nad27|cent(er|re)|block`;
const HEIGHT_WORDS =
  "m|м|met(er|re)s?|(us)?ft|ftus|feet|km|mean|avg|orthometric|ortho|above|sea(level)?|a?msl|asl|navd88|ngvd29";
const GRAVITY_WORDS = "(m|01m|milli|u|micro)?gals?|мгал|(u|c|105|106|1e5|1e6)?ms2|gu|mga?|mean|avg|value";
const ANOMALY_WORDS = `${GRAVITY_WORDS}|anomaly|anomalies?|anom|gravity|grav|dg|2670?`;
const GRID_WORDS = "m|met(er|re)s?|ft|feet|utm|mga|gk|grid|coord|wgs84|nad83|nad27";
const ELLIPSOID_WORDS = "ellipsoid(al)?|ellips?|ell";
const ERROR = "error|err|sigma|std|stdev|stddev|sd|stderr|uncertainty|accuracy";

/**
 * A name is a core among words that leave its meaning alone. Any other word rules it out, so that
 * "free-air correction", "normal gravity" and "geoid height" are never taken for what they are not.
 */
export function named(core: string, harmlessWords: string): RegExp {
  const harmless = `(${harmlessWords}|station|in){0,5}`;
  return new RegExp(`^${harmless}(${core})${harmless}$`);
}

const EASTING = named("easting|east|x|rechtswert|utme", GRID_WORDS);
const NORTHING = named("northing|north|y|hochwert|utmn", GRID_WORDS);

/** For each role, the patterns from the most telling to the least. They match names with the spaces taken out. */
const PATTERNS: Partial<Record<ColumnRole, RegExp[]>> = {
  longitude: [
    named(
      "(longitude|longitud|long|lon|lng|lange|laenge|długosc|delka|долгота|经度|経度|經度)",
      `${ANGLE_WORDS}|east|e|west|w`,
    ),
    named("x|lambda", ANGLE_WORDS),
    EASTING,
  ],
  latitude: [
    named("latitude|latitud|lat|breite|szerokosc|sirka|широта|纬度|緯度", `${ANGLE_WORDS}|north|n|south`),
    named("y|phi", ANGLE_WORDS),
    NORTHING,
  ],
  height: [
    named(
      "height|elevation|elevacion|elev|altitude|altitud|altura|alt|hgt|hohe|hoehe|wysokosc|vyska|высота|高程|標高",
      HEIGHT_WORDS,
    ),
    named("h|z|ht|topo|topography", HEIGHT_WORDS),
    named("pointz", ""),
    named("height|elevation|elev|altitude|alt|hgt|ht|h|hae", `${HEIGHT_WORDS}|${ELLIPSOID_WORDS}`),
  ],
  gravity: [
    named(
      "gravity|grav|gobs|obsg|gabs|gravedad|pesanteur|schwere|重力",
      `${GRAVITY_WORDS}|observed|obs|absolute|abs|potsdam|igsn(71)?`,
    ),
    named("g|og", `${GRAVITY_WORDS}|observed|absolute|potsdam|igsn(71)?`),
  ],
  "free-air": [named("freeair|faa|fa|faye|freiluft|airlibre", ANOMALY_WORDS)],
  bouguer: [
    named("bouguer|bouger|boug|sba|ba|буге", `${ANOMALY_WORDS}|simple`),
    named("bouguer|bouger|boug|cba|ba", `${ANOMALY_WORDS}|complete`),
  ],
  error: [
    named(ERROR, `${GRAVITY_WORDS}|standard|gravity|grav|gobs|g`),
    named(ERROR, `${ANOMALY_WORDS}|standard|bouguer|sba|cba|ba`),
    named(ERROR, `${ANOMALY_WORDS}|standard|freeair|faa|fa`),
  ],
};

/** In a projected system, eastings and northings take the roles of longitude and latitude. */
const PROJECTED_PATTERNS: typeof PATTERNS = {
  ...PATTERNS,
  longitude: [EASTING, named("e", GRID_WORDS), ...(PATTERNS.longitude ?? [])],
  latitude: [NORTHING, named("n", GRID_WORDS), ...(PATTERNS.latitude ?? [])],
};

/** How well a name suits a role: 0 is best, and Infinity is not at all. */
export function rankOfName(name: string, role: ColumnRole, isProjected = false): number {
  // A bare "s", as in lat_s, could be seconds.
  const letters = wordsOf(name.replace(/([°º]|deg\w*)\s*S\b/, " south")).replaceAll(" ", "");
  const rank = (isProjected ? PROJECTED_PATTERNS : PATTERNS)[role]?.findIndex((pattern) => pattern.test(letters)) ?? -1;
  return rank === -1 ? Infinity : rank;
}

const NAMED_ROLES = Object.keys(PATTERNS) as ColumnRole[];

/** The number of different roles that these names suggest. */
export function countNamedRoles(names: string[]): number {
  return NAMED_ROLES.filter((role) => names.some((name) => rankOfName(name, role) < Infinity)).length;
}
