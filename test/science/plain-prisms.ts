// A reference for terrain corrections that shares no code with them: every cell is one prism, by Nagy's (1966) formula.

const RADIANS = Math.PI / 180;
const RADIUS = 6_371_000;
/** mGal per metre and g/cm³ (CODATA 2018). */
const G = 6.6743e-3;

/** Downwards, of 1 g/cm³ between pairs of edges given from the station, with z upwards. */
export function prism(xs, ys, zs) {
  let total = 0;
  for (let corner = 0; corner < 8; corner++) {
    const [i, j, k] = [corner & 1, (corner >> 1) & 1, corner >> 2];
    const [x, y, z] = [xs[i], ys[j], zs[k]];
    const r = Math.sqrt(x * x + y * y + z * z);
    const logs = (x && x * Math.log(y + r)) + (y && y * Math.log(x + r));
    total += ((i + j + k) % 2 ? 1 : -1) * (logs - (z && z * Math.atan((x * y) / (z * r))));
  }
  return G * total;
}

/** For a station on land, over the cells of a lattice within 166.7 km but for its own. The sea is not modelled. */
export function plainTerrainCorrection(station, lattice, heightAt, { density, isSpherical }) {
  const { west, south, longitudeStep, latitudeStep } = lattice;
  const ownColumn = Math.round((station.longitude - west) / longitudeStep);
  const ownRow = Math.round((station.latitude - south) / latitudeStep);
  const length = RADIUS * latitudeStep * RADIANS;
  const rows = Math.ceil(170_000 / length);
  const columns = Math.ceil((1.1 * rows * latitudeStep) / longitudeStep / Math.cos(station.latitude * RADIANS));
  let total = 0;
  for (let row = ownRow - rows; row <= ownRow + rows; row++) {
    const latitude = south + row * latitudeStep;
    const width = RADIUS * Math.cos(latitude * RADIANS) * longitudeStep * RADIANS;
    const middleCosine = Math.cos(((latitude + station.latitude) / 2) * RADIANS);
    const y = RADIUS * (latitude - station.latitude) * RADIANS;
    for (let column = ownColumn - columns; column <= ownColumn + columns; column++) {
      const longitude = west + column * longitudeStep;
      const x = RADIUS * middleCosine * (longitude - station.longitude) * RADIANS;
      if (x * x + y * y > 166_700 ** 2 || (row === ownRow && column === ownColumn)) continue;
      const level = isSpherical ? -(x * x + y * y) / (2 * RADIUS) : 0;
      const top = level + heightAt(longitude, latitude) - station.height;
      total -= density * prism([x - width / 2, x + width / 2], [y - length / 2, y + length / 2], [level, top]);
    }
  }
  return total;
}
