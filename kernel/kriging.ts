// The two loops that kriging spends its time in, in AssemblyScript, two numbers at a time.
// `npm run kernel` compiles this into src/main/science/kriging/kernel.json.
//
// Arguments of type usize are addresses of doubles. A matrix is stored row by row, and its sides are multiples of four.

const DOUBLE: usize = 8;
const PAIR: usize = 16;

/**
 * Adds the covariances of a point with the first `count` of some others, times a weight, to `sums`; one more if that is odd.
 * The table is evenly spaced in the square root of distance, and holds one entry beyond `lastSlot`.
 */
export function addCovariances(
  table: usize,
  slotsPerRoot: f64,
  lastSlot: f64,
  x: f64,
  y: f64,
  z: f64,
  xs: usize,
  ys: usize,
  zs: usize,
  count: usize,
  weight: f64,
  sums: usize,
): void {
  for (let at: usize = 0; at < count * DOUBLE; at += PAIR) {
    const alongX = f64x2.sub(v128.load(xs + at), f64x2.splat(x));
    const alongY = f64x2.sub(v128.load(ys + at), f64x2.splat(y));
    const alongZ = f64x2.sub(v128.load(zs + at), f64x2.splat(z));
    const square = addProduct(addProduct(f64x2.mul(alongX, alongX), alongY, alongY), alongZ, alongZ);
    const root = f64x2.sqrt(f64x2.sqrt(square));
    const slots = f64x2.pmin(f64x2.mul(root, f64x2.splat(slotsPerRoot)), f64x2.splat(lastSlot));
    const entries = i32x4.trunc_sat_f64x2_s_zero(slots);
    const ofFirst = v128.load(table + DOUBLE * i32x4.extract_lane(entries, 0));
    const ofSecond = v128.load(table + DOUBLE * i32x4.extract_lane(entries, 1));
    const below = f64x2.shuffle(ofFirst, ofSecond, 0, 2);
    const above = f64x2.shuffle(ofFirst, ofSecond, 1, 3);
    const between = addProduct(below, f64x2.sub(slots, f64x2.convert_low_i32x4_s(entries)), f64x2.sub(above, below));
    v128.store(sums + at, addProduct(v128.load(sums + at), between, f64x2.splat(weight)));
  }
}

function addProduct(sum: v128, one: v128, other: v128): v128 {
  return f64x2.add(sum, f64x2.mul(one, other));
}

function total(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/** Solves two entries of a vector, from what those before them take off. `upper` and `lower` are at that column of L's two rows. */
function finishPair(entries: usize, upperSums: v128, lowerSums: v128, upper: usize, lower: usize): void {
  const first = (load<f64>(entries) - total(upperSums)) / load<f64>(upper);
  const second = load<f64>(entries + DOUBLE) - total(lowerSums) - load<f64>(lower) * first;
  store<f64>(entries, first);
  store<f64>(entries + DOUBLE, second / load<f64>(lower + DOUBLE));
}

/** Replaces the first `count` entries of four rows b with L⁻¹ b. Two rows of L at a time make eight products of six reads. */
function solveFour(factor: usize, rowBytes: usize, count: usize, a: usize): void {
  const b = a + rowBytes;
  const c = b + rowBytes;
  const d = c + rowBytes;
  for (let row: usize = 0; row < count; row += 2) {
    const upper = factor + row * rowBytes;
    const lower = upper + rowBytes;
    const end = row * DOUBLE;
    let upperA = f64x2.splat(0);
    let upperB = upperA;
    let upperC = upperA;
    let upperD = upperA;
    let lowerA = upperA;
    let lowerB = upperA;
    let lowerC = upperA;
    let lowerD = upperA;
    for (let at: usize = 0; at < end; at += PAIR) {
      const ofUpper = v128.load(upper + at);
      const ofLower = v128.load(lower + at);
      const ofA = v128.load(a + at);
      upperA = addProduct(upperA, ofUpper, ofA);
      lowerA = addProduct(lowerA, ofLower, ofA);
      const ofB = v128.load(b + at);
      upperB = addProduct(upperB, ofUpper, ofB);
      lowerB = addProduct(lowerB, ofLower, ofB);
      const ofC = v128.load(c + at);
      upperC = addProduct(upperC, ofUpper, ofC);
      lowerC = addProduct(lowerC, ofLower, ofC);
      const ofD = v128.load(d + at);
      upperD = addProduct(upperD, ofUpper, ofD);
      lowerD = addProduct(lowerD, ofLower, ofD);
    }
    finishPair(a + end, upperA, lowerA, upper + end, lower + end);
    finishPair(b + end, upperB, lowerB, upper + end, lower + end);
    finishPair(c + end, upperC, lowerC, upper + end, lower + end);
    finishPair(d + end, upperD, lowerD, upper + end, lower + end);
  }
}

function dot(one: usize, other: usize, count: usize): f64 {
  let sums = f64x2.splat(0);
  const end = (count & ~1) * DOUBLE;
  for (let at: usize = 0; at < end; at += PAIR) sums = addProduct(sums, v128.load(one + at), v128.load(other + at));
  return count & 1 ? total(sums) + load<f64>(one + end) * load<f64>(other + end) : total(sums);
}

/** Factorises the 4 × 4 square on the diagonal that starts at row `first`. All to its left has been done. */
function factoriseSquare(matrix: usize, rowBytes: usize, first: usize): void {
  for (let row = first; row < first + 4; row++) {
    const own = matrix + row * rowBytes;
    for (let column = first; column <= row; column++) {
      const other = matrix + column * rowBytes;
      const rest = load<f64>(own + column * DOUBLE) - dot(own, other, column);
      store<f64>(own + column * DOUBLE, column === row ? Math.sqrt(rest) : rest / load<f64>(other + column * DOUBLE));
    }
  }
}

/** Replaces the lower triangle of the first `size` rows with its Cholesky factor L, and each row b below them with L⁻¹ b. */
export function factoriseAndSolve(matrix: usize, size: usize, rows: usize): void {
  const rowBytes = size * DOUBLE;
  for (let first: usize = 0; first < rows; first += 4) {
    solveFour(matrix, rowBytes, min(first, size), matrix + first * rowBytes);
    if (first < size) factoriseSquare(matrix, rowBytes, first);
  }
}
