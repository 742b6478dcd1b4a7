import { blockDegrees, blockOfId, centreOfBlock } from "../../../shared/domain/blocks.ts";
import type { ErrorCovariance } from "../../../shared/domain/method-results.ts";
import type { ControlPoint } from "../../../shared/domain/nogap.ts";
import { KM_PER_DEGREE } from "../../../shared/domain/sphere.ts";
import { evenSample } from "../../../shared/even-sample.ts";
import { meanOf } from "../../../shared/statistics.ts";
import { chord, pointOf } from "../kriging/points.ts";

const CLASSES = 12;
const MOST_POINTS = 3000;

/**
 * The covariance of NOGAP's errors against distance, from a line's control (Wilcox 1974, appendix B):
 * σ = C − 2βB + β²A, with C, B and A the covariances of anomaly, of anomaly with elevation, and of elevation.
 * The first row is for distance zero; the others are classes one block wide.
 */
export function errorCovariance(control: ControlPoint[]): ErrorCovariance {
  const used = evenSample(
    control.filter((point) => !point.excluded),
    MOST_POINTS,
  );
  const [meanAnomaly, meanHeight] = [
    meanOf(used.map((point) => point.anomaly)),
    meanOf(used.map((point) => point.height)),
  ];
  const points = used.map(({ id, anomaly, height }) => {
    const [longitude, latitude] = centreOfBlock(blockOfId(id));
    return { place: pointOf({ longitude, latitude }), anomaly: anomaly - meanAnomaly, height: height - meanHeight };
  });
  const width = blockDegrees(blockOfId(used[0].id).size) * KM_PER_DEGREE;
  const sums = Array.from({ length: CLASSES + 1 }, () => ({
    pairs: 0,
    distance: 0,
    anomaly: 0,
    cross: 0,
    elevation: 0,
  }));
  for (const [index, one] of points.entries()) {
    for (const other of points.slice(index)) {
      const distance = chord(one.place, other.place);
      const sum = sums[one === other ? 0 : Math.max(Math.round(distance / width), 1)];
      if (!sum) continue;
      sum.pairs++;
      sum.distance += distance;
      sum.anomaly += one.anomaly * other.anomaly;
      sum.cross += (one.anomaly * other.height + other.anomaly * one.height) / 2;
      sum.elevation += one.height * other.height;
    }
  }
  // B-17.
  const beta = sums[0].cross / sums[0].elevation;
  const rows = sums
    .filter(({ pairs }) => pairs > 0)
    .map(({ pairs, ...totals }) => {
      const [distance, anomaly, cross, elevation] = [
        totals.distance,
        totals.anomaly,
        totals.cross,
        totals.elevation,
      ].map((total) => total / pairs);
      return { distance, pairs, anomaly, cross, elevation, error: anomaly - 2 * beta * cross + beta ** 2 * elevation };
    });
  return { beta, rows };
}
