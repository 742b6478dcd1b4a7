import { type Command, Option } from "commander";
import type { Export, Request } from "../../../shared/api.ts";
import type { BlockSize } from "../../../shared/domain/blocks.ts";
import { OFFERS } from "../../../shared/domain/export-formats.ts";
import type { Region } from "../../../shared/domain/geometry.ts";
import type { Installation } from "../installation.ts";
import { checkOutputs, deliver, loadProject, runBatch } from "./batch.ts";
import { addCommonOptions, blockOption, type CommonOptions, gridHeightsOption, tableOptionsOf } from "./options.ts";
import { encodingOf } from "./output.ts";
import { parseRegion } from "./parsers.ts";
import { pathToRead } from "./pipes.ts";
import { addFootingOptions, addReductionOptions, estimateDensity, geologicFiles } from "./reductions.ts";

interface MeansOptions extends CommonOptions {
  block: BlockSize;
  region?: Region;
  gridHeights?: boolean;
  method: "modified-average" | "simple";
}

/** Further terms need all the stations at once. Without them, the table is averaged as it is read. */
function streamed(path: string, options: MeansOptions) {
  const hasTerms = options.secondOrder || options.atmosphere || options.completeBouguer;
  return hasTerms ? undefined : { path, options: tableOptionsOf(options) };
}

/** `means` and `reduce`: each turns one table of stations into another table. */
export function addTableCommands(program: Command, installation: Installation): void {
  const convert = (
    given: string,
    exportOf: (path: string) => Extract<Export, { kind: "means" | "stations" }>,
    options: CommonOptions,
    settings?: Request<"settings.update">,
  ) =>
    runBatch(installation, async (batch) => {
      const path = await pathToRead(batch, given);
      const what = exportOf(path);
      const encoding = encodingOf(batch, options, OFFERS[what.kind]);
      checkOutputs(
        [path, options.elevation, options.geoid, ...geologicFiles(options).map(([, file]) => file)],
        [options.out],
      );
      await loadProject(batch, { stations: "table" in what && what.table ? [] : [path], settings }, options);
      const { bytes, rows } = batch.heed(await batch.call("exports.encode", { what, encoding }));
      const summary =
        what.kind === "means" ? { blocks: rows } : { stations: rows, ...(await estimateDensity(batch, options)) };
      deliver(bytes, summary, batch, options);
    });

  const means = program
    .command("means")
    .description("average stations into the blocks that hold them")
    .argument("<stations>", "table of stations")
    .addOption(blockOption())
    .addOption(gridHeightsOption())
    .option("--region <W/E/S/N>", "write only these blocks", parseRegion)
    .addOption(
      new Option("--method <name>", "how to average")
        .choices(["modified-average", "simple"])
        .default("modified-average"),
    );
  addFootingOptions(addCommonOptions(means, OFFERS.means)).action((given: string, options: MeansOptions) =>
    convert(given, (path) => ({ kind: "means", method: options.method, table: streamed(path, options) }), options, {
      blockSize: options.block,
      region: options.region,
      useStationHeights: !options.gridHeights,
    }),
  );

  const reduce = program
    .command("reduce")
    .description("give each station its free-air, Bouguer and unreduced anomalies")
    .argument("<stations>", "table of stations");
  addReductionOptions(addCommonOptions(reduce, OFFERS.stations)).action((path: string, options: CommonOptions) =>
    convert(path, () => ({ kind: "stations" }), options),
  );
}
