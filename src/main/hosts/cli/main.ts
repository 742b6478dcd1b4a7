import { Command, CommanderError } from "commander";
import manifest from "../../../../package.json" with { type: "json" };
import { InputError } from "../../../shared/errors.ts";
import { explain } from "../../operations/files.ts";
import { installationAt } from "../installation.ts";
import { addCompareCommand } from "./compare.ts";
import { addContinueCommand } from "./continue.ts";
import { addCrossoversCommand } from "./crossovers.ts";
import { acceptAnyCase } from "./parsers.ts";
import { addPredictCommand } from "./predict.ts";
import { addProfileCommand } from "./profile.ts";
import { addReportCommand } from "./report.ts";
import { addTableCommands } from "./tables.ts";
import { addWindowCommand, checkProjectExists } from "./window.ts";

const BAD_INPUT = 2;

const installation = installationAt(import.meta.dirname);
const program = new Command("isogal").description(manifest.description).version(manifest.version);
program.exitOverride().enablePositionalOptions().helpCommand(true);
addWindowCommand(program, installation);
addPredictCommand(program, installation);
addTableCommands(program, installation);
addProfileCommand(program, installation);
addContinueCommand(program, installation);
addCrossoversCommand(program, installation);
addReportCommand(program, installation);
addCompareCommand(program, installation);
for (const command of program.commands) command.options.forEach(acceptAnyCase);

// A reader that has seen enough, such as `head`, is no error.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") fail(explain(error, "standard output"));
});

run().catch(fail);

async function run(): Promise<void> {
  // Left to Commander, a misspelt command would get a complaint about the words after it.
  const [first] = process.argv.slice(2);
  const commands = ["help", ...program.commands.map((command) => command.name())];
  if (first && !first.startsWith("-") && !commands.includes(first)) checkProjectExists(first);
  await program.parseAsync();
}

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    // Commander has printed its own message.
    process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
  } else if (error instanceof InputError) {
    console.error(`error: ${error.message}`);
    process.exitCode = BAD_INPUT;
  } else {
    throw error;
  }
}
