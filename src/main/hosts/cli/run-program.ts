import { type SpawnOptions, spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as delay } from "node:timers/promises";
import { messageOf } from "../../../shared/errors.ts";

const KEPT_CHARACTERS = 8000;
/** A program's children may hold its standard error open after it has gone. */
const LAST_WORDS_MS = 500;

/** The status is 1 if the program could not be started or was killed. `errors` is the end of its standard error. */
export async function runProgram(command: string, words: string[], env: SpawnOptions["env"]) {
  const child = spawn(command, words, { env, stdio: ["ignore", "inherit", "pipe"] });
  let errors = "";
  child.stderr.setEncoding("utf8").on("data", (text: string) => {
    errors = (errors + text).slice(-KEPT_CHARACTERS);
  });
  const closed = new Promise((resolve) => child.stderr.once("close", resolve));
  try {
    await once(child, "exit");
  } catch (error) {
    return { status: 1, errors: messageOf(error) };
  }
  await Promise.race([closed, delay(LAST_WORDS_MS)]);
  child.stderr.destroy();
  return { status: child.exitCode ?? 1, errors: errors.trim() };
}
