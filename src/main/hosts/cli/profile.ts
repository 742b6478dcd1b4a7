import { type Command, InvalidArgumentError, Option } from "commander";
import { OFFERS } from "../../../shared/domain/export-formats.ts";
import type { Installation } from "../installation.ts";
import { checkOutputs, deliver, runBatch } from "./batch.ts";
import { addOutputOptions, encodingOf, type OutputOptions } from "./output.ts";
import { parseNumber } from "./parsers.ts";
import { pathToRead } from "./pipes.ts";

const MOST_POINTS = 1_000_000;

interface ProfileOptions extends OutputOptions {
  at: number[];
  height: number;
  densityUnit?: "kg/m3" | "g/cm3";
}

function parseDistances(text: string): number[] {
  const parts = text.split("/");
  if (parts.length !== 3) throw new InvalidArgumentError("Give it as FROM/TO/STEP in metres.");
  const [from, to, step] = parts.map(parseNumber);
  if (step <= 0 || to < from) throw new InvalidArgumentError("STEP must be above 0, and TO no less than FROM.");
  // The margin keeps TO itself when the step is not a binary fraction.
  const count = Math.floor((to - from) / step + 1e-9) + 1;
  if (count > MOST_POINTS) throw new InvalidArgumentError(`That is ${count} points, and the limit is ${MOST_POINTS}.`);
  return Array.from({ length: count }, (_, index) => from + index * step);
}

export function addProfileCommand(program: Command, installation: Installation): void {
  const command = program
    .command("profile")
    .description("compute the attraction of two-dimensional bodies along a line")
    .argument("<bodies>", "a GMT talwani2d model: metres, depth down, kg/m³")
    .requiredOption("--at <from/to/step>", "distances along the line, in metres", parseDistances)
    .option("--height <metres>", "height of the line above depth zero", parseNumber, 0)
    .addOption(new Option("--density-unit <unit>", "unit of the model's contrasts").choices(["kg/m3", "g/cm3"]));
  addOutputOptions(command, OFFERS.attraction).action((path: string, options: ProfileOptions) =>
    runBatch(installation, async (batch) => {
      const { at: distances, height, densityUnit, out } = options;
      const encoding = encodingOf(batch, options, OFFERS.attraction);
      checkOutputs([path], [out]);
      const { bytes, bodies } = await batch.call("sections.attraction", {
        path: await pathToRead(batch, path),
        distances,
        height,
        densityUnit,
        encoding,
      });
      deliver(bytes, { bodies, points: distances.length }, batch, options);
    }),
  );
}
