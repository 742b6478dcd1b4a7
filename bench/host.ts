import { spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync } from "node:fs";
import { join } from "node:path";
import type { Call } from "../src/shared/api.ts";
import { type Outcome, valueOrThrow } from "../src/shared/errors.ts";
import { fromWire, toWire } from "../src/shared/wire.ts";
import { COMMAND, peakMegabytes } from "./processes.ts";

/** The built application's browser host, with its worker threads, and the API as its page calls it. */
export async function startHost(folder: string) {
  const child = spawn(process.execPath, [COMMAND, "--no-open"], {
    env: { ...process.env, ISOGAL_HOME: join(folder, "home") },
    stdio: ["ignore", "pipe", "ignore"],
  });
  const [greeting] = await once(child.stdout, "data");
  const url = /http:\S+/.exec(String(greeting))?.[0] ?? "";
  const call = (async (name: string, request: unknown) => {
    const response = await fetch(`${url}api/${name}`, { method: "POST", body: toWire(request) });
    return valueOrThrow(fromWire(new Uint8Array(await response.arrayBuffer())) as Outcome);
  }) as Call;
  return {
    url,
    call,
    megabytes: () => peakMegabytes(child.pid),
    async createProject(name: string) {
      const path = join(folder, name);
      rmSync(path, { force: true });
      await call("project.create", { path });
      return path;
    },
    async stop() {
      child.kill();
      await once(child, "exit");
    },
  };
}

export type Host = Awaited<ReturnType<typeof startHost>>;
