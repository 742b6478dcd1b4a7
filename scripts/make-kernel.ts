// Compiles the kernel of kriging. The result is committed, so that tests and scripts can load the source without a build.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import asc from "assemblyscript/asc";

const ROOT = join(import.meta.dirname, "..");
const FLAGS = ["--enable", "simd", "--runtime", "stub", "--importMemory", "--optimizeLevel", "3", "--shrinkLevel", "0"];

export async function compileKernel(): Promise<string> {
  let binary: Uint8Array | string = "";
  const { error, stderr } = await asc.main(
    ["kernel/kriging.ts", "--baseDir", ROOT, "--outFile", "kernel.wasm", ...FLAGS],
    {
      writeFile(_, contents) {
        binary = contents;
      },
    },
  );
  if (error) throw new Error(String(stderr));
  return Buffer.from(binary).toString("base64");
}

if (import.meta.main) {
  const text = `${JSON.stringify({ base64: await compileKernel() }, null, 2)}\n`;
  writeFileSync(join(ROOT, "src/main/science/kriging/kernel.json"), text);
}
