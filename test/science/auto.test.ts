import { describe, expect, test } from "vitest";
import { runAuto } from "../../src/main/science/auto/auto.ts";
import { blindTest, scoreOf } from "../../src/main/science/auto/blind-test.ts";
import { chooseBlend } from "../../src/main/science/auto/choice.ts";
import { planTrials } from "../../src/main/science/auto/hiding.ts";
import { applyPins } from "../../src/main/science/auto/pins.ts";
import { runMethod } from "../../src/main/science/results/run-method.ts";
import { createRandom, rms, times } from "./made-up.ts";
import {
  blocksInRegion,
  componentOf,
  inputOf,
  modelOf,
  placesIn,
  plainOptions,
  simulateField,
  simulateStations,
  trueMean,
} from "./simulated-input.ts";

describe("the choice, on simulated misses", () => {
  /** One block in each independent area, unless `idOf` says otherwise. */
  function choose(count, missesAt, idOf = (index) => `1d/${4 * (index % 20)}/${4 * Math.floor(index / 20) - 40}`) {
    const { normal } = createRandom(1);
    const pairs = times(count, (index) => missesAt(normal, index));
    const missesOf = (side) => pairs.map((pair, index) => ({ id: idOf(index), miss: pair[side], stated: 5 }));
    return chooseBlend("empty", new Map(["collocation", "nogap"].map((method, side) => [method, missesOf(side)])));
  }

  test("two equal and independent methods are averaged, which divides the error by √2", () => {
    const { rival, share, errorFactor, reason } = choose(400, (normal) => [5 * normal(), 5 * normal()]);
    expect({ rival, share }).toEqual({ rival: "nogap", share: 0.5 });
    expect(errorFactor).toBeCloseTo(Math.SQRT1_2, 1);
    expect(reason).toMatch(/On 400 hidden blocks.*blend with 50\s?% of NOGAP/);
  });

  test("a far better rival takes over", () => {
    const { rival, share, scores } = choose(100, (normal) => [10 * normal(), normal()]);
    expect({ rival, share }).toEqual({ rival: "nogap", share: 1 });
    expect(scores.map(({ method }) => method)).toEqual(["nogap", "collocation"]);
  });

  test.each([
    ["a worse rival", 100, (normal) => [normal(), 10 * normal()]],
    ["a rival that wins by one block", 40, (_, index) => [index === 0 ? 30 : 3, 3]],
    ["a better rival on a handful of blocks", 6, () => [10, 1]],
  ])("collocation stands against %s", (_, count, missesAt) => {
    expect(choose(count, missesAt)).toMatchObject({ rival: null, share: 0, errorFactor: 1 });
  });

  test("stated errors follow the real ones, as far as the evidence goes", () => {
    const twiceStated = (_, index) => [index % 2 ? 10 : -10, 50];
    expect(choose(400, twiceStated).errorScale).toBeCloseTo(2, 1);
    const inFourTiles = (index) => `5m/${index % 6}/${Math.floor(index / 6)}`;
    expect(choose(36, twiceStated, inFourTiles).errorScale).toBeCloseTo(Math.sqrt((4 * 4 + 8) / (4 + 8)), 6);
  });

  test("neighbouring blocks count as one piece of evidence", () => {
    const missesAt = (normal) => [10 + normal(), normal()];
    expect(choose(27, missesAt).rival).toBe("nogap");
    expect(choose(27, missesAt, (index) => `5m/${index % 9}/${Math.floor(index / 9)}`).rival).toBeNull();
  });
});

const SURVEYED = { west: 18, east: 27, south: 39, north: 45 };
const REGION = { ...SURVEYED, east: 28 };
const SIGNAL = componentOf("markov-2", 400, 50);
const [EMPTY, THIN, COVERED] = ["1d/27/40", "1d/27/43", "1d/20/40"];

const random = createRandom(1973);
const field = simulateField(random, SIGNAL);

/** Simulated: 36 stations in each block, but for the easternmost column, which has two in all. */
const STATIONS = [
  ...times(54, (index) => ({ longitude: 18.5 + (index % 9), latitude: 39.5 + Math.floor(index / 9) }))
    .flatMap((block) => placesIn(block, 1, 6))
    .map((place) => ({ ...place, height: 1000, bouguer: field(place.longitude, place.latitude) + random.normal() })),
  ...simulateStations(random, { west: 27, east: 28, south: 43, north: 44 }, 2, field, 1),
];
const INPUT = inputOf(STATIONS, REGION, { options: plainOptions(modelOf(1, SIGNAL)) });

const blockNamed = ({ blocks }, id) => blocks.find((block) => block.id === id);

describe("the blind test, on a simulated survey", () => {
  const stationsIn = ({ stations }, id) => {
    const idAt = (longitude, index) => `1d/${Math.floor(longitude)}/${Math.floor(stations.latitude[index])}`;
    return Array.from(stations.longitude, idAt).filter((own) => own === id).length;
  };

  test("scores are the rms, the mean, and the rms against the stated errors", () => {
    const misses = [
      { miss: 7, stated: 7 },
      { miss: -1, stated: 1 / 7 },
    ];
    expect(scoreOf("nogap", misses)).toMatchObject({ count: 2, rms: 5, bias: 3, calibration: expect.closeTo(5) });
  });

  test("gaps score every covered block once, with nothing of it left in the trial", () => {
    const trials = planTrials(INPUT, { kind: "gaps" }, 1000);
    const scored = trials.flatMap(({ truths }) => [...truths.keys()]);
    expect([scored.length, new Set(scored).size]).toEqual([54, 54]);
    for (const { input, truths } of trials) {
      for (const [id, truth] of truths) {
        expect(stationsIn(input, id)).toBe(0);
        expect(blockNamed(input.nogap, id).measured).toBeNull();
        expect(Math.abs(truth - trueMean(blockNamed(INPUT.nogap, id), field))).toBeLessThan(1);
      }
    }
  });

  test("thinning keeps as many stations as asked", () => {
    const [{ input, truths }] = planTrials(INPUT, { kind: "thinning", stations: 3 }, 1000);
    expect([...truths.keys()].map((id) => stationsIn(input, id))).toEqual(times(54, () => 3));
  });

  test("ranks collocation first, with honest errors, and better with more stations", () => {
    const [few, more] = [2, 8].map((stations) =>
      blindTest(INPUT, { kind: "thinning", stations }, ["nogap", "collocation"], runMethod),
    );
    expect(few.map(({ method }) => method)).toEqual(["collocation", "nogap"]);
    expect(few[0].calibration).toBeGreaterThan(0.7);
    expect(few[0].calibration).toBeLessThan(1.3);
    expect(more[0].rms).toBeLessThan(few[0].rms / 2);
  });

  test("has no scores without a well-covered block", () => {
    const sparse = inputOf(simulateStations(createRandom(1), REGION, 40, field), REGION);
    expect(blindTest(sparse, { kind: "gaps" }, ["nogap"], runMethod)).toEqual([]);
  });
});

describe("auto, on a simulated survey", () => {
  const PINS = [
    { id: "1d/27/39", method: "nogap", bouguer: null, note: "Across the rift." },
    { id: "1d/21/41", method: null, bouguer: { value: -55, error: 3 }, note: "From a newer survey." },
  ];

  test("keeps collocation where that is best, says why, and obeys pins", () => {
    const collocation = runMethod("collocation", INPUT);
    const result = applyPins(runMethod("auto", INPUT), { ...INPUT, pins: PINS }, [INPUT.nogap]);
    expect(result.choices).toMatchObject([
      { kind: "empty", rival: null },
      { kind: "thin", rival: null },
    ]);
    for (const [id, reason] of [
      [THIN, /hidden blocks/],
      [COVERED, /well covered/],
    ]) {
      expect(blockNamed(result, id)).toEqual({ ...blockNamed(collocation, id), reason: expect.stringMatching(reason) });
    }

    const [empty, collocated] = [result, collocation].map((own) => blockNamed(own, EMPTY));
    expect([empty.method, empty.bouguer.value]).toEqual(["collocation", collocated.bouguer.value]);
    expect(empty.reason).toMatch(/hidden blocks.*multiplied by/);
    expect(Math.abs(empty.bouguer.error / collocated.bouguer.error - 1)).toBeLessThan(0.2);

    const [byMethod, typed] = PINS.map(({ id }) => blockNamed(result, id));
    const reason = expect.stringMatching(/Pinned to NOGAP.*Across the rift/);
    expect(byMethod).toEqual({ ...blockNamed(INPUT.nogap, byMethod.id), reason });
    expect(typed).toMatchObject({ method: "pinned", bouguer: { value: -55, error: 3 } });
    expect(typed.freeAir.value).toBeCloseTo(-55 + 0.1119 * typed.odm, 1);
    expect(typed.freeAir.error).toBeCloseTo(Math.hypot(3, 0.1119 * 20), 2);
  });

  test("mends most of the errors of a covariance that is a hundred times too small", () => {
    const timid = inputOf(STATIONS, REGION, { options: plainOptions(modelOf(0.01, { ...SIGNAL, variance: 4 })) });
    const errorBy = (method, input) => blockNamed(runMethod(method, input), EMPTY).bouguer.error;
    const right = errorBy("collocation", INPUT);
    expect(errorBy("collocation", timid) / right).toBeLessThan(0.25);
    expect(errorBy("auto", timid) / right).toBeGreaterThan(0.4);
  });

  test("leans on a rival that the evidence favours, and so comes closer to the truth", () => {
    const knowing = (block) => ({ ...block, bouguer: { value: trueMean(block, field), error: 1 } });
    const oracle = { blocks: blocksInRegion(INPUT.nogap).map(knowing) };
    const result = runAuto(INPUT, (method, input) => (method === "nogap" ? oracle : runMethod(method, input)));
    const missOf = (own) => {
      const empty = blocksInRegion(own).filter(({ stations }) => stations === 0);
      return rms(empty.map((block) => block.bouguer.value - trueMean(block, field)));
    };
    expect(result.choices[0]).toMatchObject({ kind: "empty", rival: "nogap", share: 1 });
    expect(missOf(result)).toBeLessThan(missOf(runMethod("collocation", INPUT)) / 10);
    expect(blockNamed(result, COVERED).method).toBe("collocation");
  });

  test("a rival that errs the other way is blended half and half, with a smaller error", () => {
    const mirrored = (block) => {
      const value = 2 * trueMean(block, field) - block.bouguer.value;
      return { ...block, bouguer: { ...block.bouguer, value } };
    };
    const mirror = (input) => ({ blocks: blocksInRegion(runMethod("collocation", input)).map(mirrored) });
    const result = runAuto(INPUT, (method, input) => (method === "nogap" ? mirror(input) : runMethod(method, input)));
    const [blended, alone] = [result, runMethod("collocation", INPUT)].map((own) => blockNamed(own, EMPTY));
    expect(blended.method).toBe("blend");
    expect(blended.bouguer.value).toBeCloseTo(trueMean(blended, field), 6);
    expect(blended.bouguer.error).toBeLessThan(alone.bouguer.error / 2);
  });

  test("with nothing to test on, collocation stands and says so", () => {
    const sparse = inputOf(simulateStations(createRandom(1), REGION, 40, field), REGION);
    const blocks = blocksInRegion(runMethod("auto", sparse));
    expect(new Set(blocks.map(({ method }) => method))).toEqual(new Set(["collocation"]));
    expect(blocks.filter(({ reason }) => !/standing choice/.test(reason))).toEqual([]);
  });
});
