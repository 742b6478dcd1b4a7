/** Isogal converts no datums. Its longitudes and latitudes are labelled as these. */
export const WGS84 = {
  epsg: 4326,
  name: "WGS 84",
  wellKnownText:
    'GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],' +
    'UNIT["degree",0.0174532925199433],AXIS["Latitude",NORTH],AXIS["Longitude",EAST],AUTHORITY["EPSG","4326"]]',
  /** Metres. */
  semiMajorAxis: 6378137,
  inverseFlattening: 298.257223563,
};
