import { expect, test } from "vitest";
import { createInlineRunner } from "../../src/main/operations/tasks/inline-runner.ts";
import { CancelledError } from "../../src/shared/errors.ts";
import { RESOURCES, startSurvey } from "../support.ts";

/** A survey whose methods run until they are cancelled, and the signals of those that have started. */
async function startWithEndlessMethods() {
  const [inline, signals] = [createInlineRunner(RESOURCES), []];
  const run = (name, input, control) => {
    if (name !== "method") return inline.run(name, input, control);
    signals.push(control.signal);
    return new Promise((_, reject) => control.signal.addEventListener("abort", () => reject(new CancelledError())));
  };
  const { call } = await startSurvey({ runner: { run, close() {} } });
  const ask = (name, request) => call(name, request).catch((error) => error);
  const started = (count) => expect.poll(() => signals.length, { timeout: 30_000 }).toBe(count);
  return { call, ask, started, stopped: () => signals.map(({ aborted }) => aborted) };
}

test.each(["auto", "collocation"])("a run of %s stops when the window asks for a later one", async (method) => {
  const { call, ask, started, stopped } = await startWithEndlessMethods();
  const first = ask("methods.result", { method });
  await started(1);
  await call("settings.update", { elevationError: 33 });
  void ask("methods.result", { method });
  await started(2);
  expect(await first).toBeInstanceOf(CancelledError);
  expect(stopped()).toEqual([true, false]);
});

test("a run that an export waits for goes on", async () => {
  const { call, ask, started, stopped } = await startWithEndlessMethods();
  void ask("methods.result", { method: "auto" });
  void ask("exports.render", { kind: "blocks", method: "auto" });
  await started(1);
  await call("settings.update", { elevationError: 33 });
  void ask("methods.result", { method: "auto" });
  await started(2);
  expect(stopped()).toEqual([false, false]);
});
