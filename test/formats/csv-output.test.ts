import Papa from "papaparse";
import { expect, test } from "vitest";
import { write } from "../../src/main/formats/output/csv.ts";
import { numberColumn, textColumn } from "../../src/main/formats/output/table.ts";
import { times } from "../science/made-up.ts";

test("a long table is written as the library would write it whole", () => {
  const texts = ["", "plain", "a,b", 'a "b"', "two\nlines", " padded", "=1+1", "-x", "-5"];
  const columns = {
    "value, mGal": numberColumn(2, (row) => (row - 50) / 1000),
    text: textColumn((row) => texts[row % 9]),
  };
  const rows = times(9000, (row) => row);
  const cells = rows.map((row) => [((row - 50) / 1000).toFixed(2).replace("-0.00", "0.00"), texts[row % 9]]);
  const whole = Papa.unparse([Object.keys(columns), ...cells], { newline: "\n", escapeFormulae: /^(=|-x)/ });
  expect(Buffer.from(write({ name: "long", columns, rows })).toString()).toBe(`${whole}\n`);
});
