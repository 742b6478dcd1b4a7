import { describe, expect, test } from "vitest";
import { parseNumber } from "../../src/main/formats/table/numbers.ts";
import { readBaseRecord } from "../../src/main/formats/tracks/base-record.ts";
import { readTracks } from "../../src/main/formats/tracks/read-tracks.ts";
import { InputError } from "../../src/shared/errors.ts";
import { createRandom, times } from "../science/made-up.ts";

const fileOf = (lines, name = "made-up.txt") => ({ name, bytes: Buffer.from(`${lines.join("\n")}\n`) });
const read = (lines, options = {}, name = undefined) => readTracks([fileOf(lines, name)], options);
const seconds = (iso) => Date.parse(`${iso}Z`) / 1000;
const namesOf = ({ lines }) => lines.map(({ name }) => name);

function fixedRecord({
  start = "5TEST    +001982",
  clock = "08130109500",
  magnetic = "+99999",
  gravity = "9787654-00385-0027",
} = {}) {
  return `${start}${clock}+2120030-157987501${"9".repeat(27)}${magnetic}9+9999+99999${gravity}${"9".repeat(12)}`;
}
const NO_GRAVITY = "9999999+99999+9999";
const FIXED_HEADER = ["4TEST    MGD7701010221", ...times(23, (line) => `${"5 a remark".padEnd(78)}${line + 2}`)];
const tabbedRecord = (time, freeAir) =>
  ["A", -2, 19790518, time, 16.5, -99.5, ...times(14, () => ""), 978400.5, 12.5, freeAir].join("\t");
const TABBED = [
  "SURVEY_ID\tTIMEZONE\tDATE\tTIME\tLAT\tLON",
  tabbedRecord(5.5, 31.8),
  "A\t0\t19790518\t2314\t16.6\t-99.6",
];

test("lines' names in a code page that had to be guessed come with a warning", () => {
  const text = "line,longitude,latitude,free_air_mgal\nSüd,10,50,1\nSüd,10.1,50,2\n";
  const warningsOf = (encoding, options) =>
    readTracks([{ name: "a.csv", bytes: Buffer.from(text, encoding) }], options).warnings;
  expect(warningsOf("latin1")).toEqual([expect.stringContaining("names look wrong")]);
  expect([warningsOf("utf8"), warningsOf("latin1", { encoding: "windows-1252" })]).toEqual([[], []]);
});

test("a time column that holds only days is not used", () => {
  expect(read(["time,lon,lat,faa", "2020-01-31,10,50,1", "2020-01-31,10.1,50,2"]).tracks.time).toBeFalsy();
});

describe("MGD77", () => {
  test.each([[FIXED_HEADER], [[]]])("has implied decimals, and nines for what is not given", (header) => {
    const { tracks, ...reading } = read([...header, fixedRecord(), fixedRecord({ gravity: NO_GRAVITY })]);
    expect(Object.fromEntries(Object.entries(tracks).map(([name, values]) => [name, values[0]]))).toEqual({
      longitude: -157.9875,
      latitude: 21.2003,
      record: header.length + 1,
      time: seconds("1982-08-13T01:09:30"),
      value: -2.7,
      gravity: 978765.4,
      eotvos: -38.5,
    });
    expect([tracks.value[1], tracks.gravity[1], tracks.eotvos[1]]).toEqual([NaN, NaN, NaN]);
    expect(reading).toMatchObject({ quantity: "gravity", gravityIsCorrected: true, warnings: [] });
  });

  test("adds the time zone, which old records give in hundredths of an hour", () => {
    const { tracks } = read(["5TEST    +101982", "3TEST    -055082"].map((start) => fixedRecord({ start })));
    expect([...tracks.time]).toEqual([seconds("1982-08-13T11:09:30"), seconds("1982-08-12T19:39:30")]);
  });

  test("gives the magnetic residual on request, or where there is no gravity", () => {
    const magnetic = "-01234";
    const chosen = read([fixedRecord({ magnetic })], { columns: { value: "magnetic" } });
    for (const { quantity, tracks } of [chosen, read([fixedRecord({ magnetic, gravity: NO_GRAVITY })])]) {
      expect([quantity, tracks.value[0], tracks.gravity]).toEqual(["magnetic", -123.4, undefined]);
    }
  });

  test("passes over a header in a file of its own, but refuses it alone", () => {
    const [header, data] = [fileOf(FIXED_HEADER, "a.h77"), fileOf([fixedRecord()], "a.a77")];
    expect(readTracks([header, data]).lines).toEqual([{ name: "a", file: 1, count: 1 }]);
    expect(() => readTracks([header])).toThrow("only a cruise's header");
  });

  test("lists the records that it cannot read", () => {
    const { tracks, warnings } = read([
      fixedRecord(),
      fixedRecord().slice(0, 70),
      fixedRecord({ clock: "02300109500" }),
    ]);
    expect([...tracks.record]).toEqual([1]);
    expect(warnings.join()).toMatch(/made-up.txt: Skipped line 2: .*70 characters.*line 3: There is no time/);
  });

  test("MGD77T has times without leading zeros, and short records", () => {
    const { tracks } = read(TABBED);
    expect([...tracks.time]).toEqual([seconds("1979-05-17T22:05:30"), seconds("1979-05-18T23:14:00")]);
    expect([...tracks.value, tracks.gravity[0], tracks.eotvos[0]]).toEqual([31.8, NaN, 978400.5, 12.5]);
  });
});

describe("times", () => {
  const start = seconds("2024-02-13T23:59:30");
  const withTimes = (names, cells, options = {}) =>
    read([`lon,lat,faa,${names}`, ...cells.map((cell) => `10.5,20.5,1.5,${cell}`)], options);

  test.each([
    ["time", "2024-02-13T23:59:30Z", "2024-02-14T02:00:30+02:00", start],
    ["date,time", "2024/02/13,23:59:30", "2024/02/14,00:00:30", start],
    ["date,time", "13.02.2024,23:59:30", "13.02.2024,00:00:30", start],
    ["Date,UTC", "2/13/24,11:59:30 PM", "2/14/24,12:00:30 AM", start],
    ["date,time_hhmmss", "20240213,235930", "20240214,30", start],
    ["when", "13-Feb-2024 23:59:30", "14-Feb-2024 00:00:30", start],
    ["year,doy,seconds", "2024,44,86370", "2024,44,86430", start],
    ["year,month,day,hour,min,sec", "2024,2,13,23,59,30", "2024,2,14,0,0,30", start],
    ["time_s", "86370", "30", 86_370],
    ["time (min)", "2", "3", 120],
    ["decimal_hours", "1.5", `${1.5 + 1 / 60}`, 5400],
    ["time_days", "2", `${2 + 1 / 1440}`, 172_800],
  ])("%s: %s", (names, first, second, expected) => {
    const { time } = withTimes(names, [first, second]).tracks;
    expect(time[0]).toBeCloseTo(expected, 5);
    expect(time[1]).toBeCloseTo(expected + 60, 5);
  });

  test("a date that can be read in two ways is asked about", () => {
    const cells = ["01/02/2024 10:00", "01/02/2024 10:01"];
    expect(() => withTimes("time", cells)).toThrow(/line 2: .*--date-order/);
    expect(withTimes("time", cells, { dateOrder: "month-first" }).tracks.time[0]).toBe(seconds("2024-01-02T10:00"));
  });

  test("a date alone is no time", () => {
    expect(withTimes("date", ["2024-02-13", "2024-02-13"]).tracks.time).toBeUndefined();
  });
});

describe("tables", () => {
  test("rows are gathered by line, and otherwise stay as they are", () => {
    const rows = ["007,5,1.5,2.5,1", "B,6,1.5,2.5,2", "007,4,1.5,2.5,", "007,4,oops,2.5,3", "007,4,1.5,2.5,4"];
    const reading = read(["line,time_s,lon,lat,faa", ...rows]);
    expect(namesOf(reading)).toEqual(["007", "B"]);
    expect([...reading.tracks.record]).toEqual([2, 4, 6, 3]);
    expect([...reading.tracks.value]).toEqual([1, NaN, 4, 2]);
    expect(reading.warnings[1]).toMatch(/made-up.txt: Skipped line 5: "oops"/);
  });

  test("GMT's segments are lines", () => {
    const row = "184.5 2.5 11.25";
    const reading = read(['> -L"north one" -W1p', row, row, ">", row, "> east", row, "> east", row]);
    expect(namesOf(reading)).toEqual(["north one", "made-up 2", "east", "east (2)"]);
  });

  test("of Geosoft's free-air channels one is taken, with a warning", () => {
    const row = "-36.5 145.5 317.2 634.9 97.8 7.4 6.5";
    const reading = read(["/ LAT LONG MSL-Z EOTCOR FACOR_GEOID FA56s FA100s", "Line 10", row, "Tie 20", row]);
    expect(namesOf(reading)).toEqual(["Line 10", "Tie 20"]);
    expect(["height", "eotvos", "value"].map((name) => reading.tracks[name][0])).toEqual([317.2, 634.9, 7.4]);
    expect(reading.warnings.join()).toContain("--column value=");
  });

  test("a line's type is part of its name, and ellipsoidal heights are pointed out", () => {
    const reading = read(["lon,lat,anomaly_nt,height_ell_m,line_type,line_number", "1.5,2.5,999.9,90,TIE,7"]);
    expect([reading.quantity, reading.tracks.value[0], ...namesOf(reading)]).toEqual(["magnetic", 999.9, "TIE 7"]);
    expect(reading.warnings.join()).toContain("above the ellipsoid");
  });

  test.each(["z", "gravity", "dg"])("anomalies may be called %s", (name) => {
    expect(read([`x,y,${name}`, "1.5,2.5,-30.5"]).tracks.value[0]).toBe(-30.5);
  });

  test("unnamed columns that could each be the value are asked about", () => {
    expect(() => read(["1.5 2.5 7 3", "1.6 2.6 5 4"])).toThrow("--column value=");
  });

  test("gravity and magnetic files do not mix", () => {
    const files = ["faa", "mag"].map((name) => fileOf([`lon,lat,${name}`, "1.5,2.5,3"], `${name}.csv`));
    expect(() => readTracks(files)).toThrow("faa.csv holds gravity and mag.csv magnetic");
  });

  test("a base record comes in order of time", () => {
    const rows = ["2024-01-01T00:02:00,48002.5", "2024-01-01T00:01:00,48001.5", "2024-01-01T00:03:00,99999"];
    for (const header of [["time,F"], []]) {
      const { base } = readBaseRecord(fileOf([...header, ...rows]));
      expect([...base.value, base.time[0]]).toEqual([48001.5, 48002.5, seconds("2024-01-01T00:01")]);
    }
  });
});

describe("seeded properties", () => {
  const { uniform } = createRandom(1977);
  const pick = (items) => items[Math.floor(uniform() * items.length)];

  test("short decimals are read exactly as JavaScript reads them", () => {
    const cells = times(5000, () => ((uniform() - 0.5) * 10 ** (9 * uniform())).toFixed(Math.floor(12 * uniform())));
    expect(cells.map((cell) => parseNumber(cell, "point"))).toEqual(cells.map(Number));
  });

  test("random surveys are read back in any dialect", () => {
    for (let trial = 0; trial < 30; trial++) {
      const [delimiter, mark] = pick([",.", ";,", "\t.", " .", "|."]);
      const rows = times(30, (row) => ({
        line: pick(["A1", "A2", "A3"]),
        time: 1e9 + trial * 1e7 + 7.5 * row,
        numbers: [360 * uniform(), 170 * uniform() - 85, 200 * uniform() - 100].map((value) => value.toFixed(5)),
      }));
      const cells = rows.map(({ line, time, numbers }) => [
        line,
        new Date(1000 * time).toISOString(),
        ...numbers.map((number) => number.replace(".", mark)),
      ]);
      const header = pick([[["line", "time", "lon", "lat", "faa"]], []]);
      const { tracks } = read([...header, ...cells].map((row) => row.join(delimiter)));
      const gathered = [...Map.groupBy(rows, ({ line }) => line).values()].flat();
      expect(times(30, (row) => ["time", "longitude", "latitude", "value"].map((name) => tracks[name][row]))).toEqual(
        gathered.map(({ time, numbers }) => [time, ...numbers.map(Number)]),
      );
    }
  });

  test.each([
    ["MGD77", times(4, () => fixedRecord())],
    ["MGD77T", TABBED],
    ["table", ["line,date,time,lon,lat,faa", ...times(4, (row) => `A,13/02/2024,10:0${row}:00,1.5,2.5,3.5`)]],
    ["segment file", ["> a", "1.5 2.5 3.5", "1.6 2.6 3.6", "> b", "1.7 2.7 3.7"]],
  ])("a damaged %s is read whole or refused", (_, lines) => {
    for (let trial = 0; trial < 150; trial++) {
      const { name, bytes } = fileOf(lines);
      for (let hit = 0; hit < 3; hit++)
        bytes[Math.floor(uniform() * bytes.length)] = pick([...Buffer.from('\n\t,9-x" \0')]);
      try {
        const reading = readTracks([{ name, bytes: bytes.subarray(0, bytes.length * pick([1, uniform()])) }]);
        const count = reading.lines.reduce((sum, line) => sum + line.count, 0);
        for (const values of Object.values(reading.tracks)) expect(values).toHaveLength(count);
        expect(reading.tracks.latitude.every((latitude) => Math.abs(latitude) <= 90)).toBe(true);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }
  });
});
