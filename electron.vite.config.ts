import react from "@vitejs/plugin-react";
import { defineConfig } from "electron-vite";

// Each bundle lists the packages that went into it, with their licences.
const license = { fileName: "THIRD-PARTY-LICENSES.md" };

// Only package.json's `dependencies` stay outside the bundles: those with a native or WebAssembly part.
export default defineConfig({
  main: {
    define: { "process.env.NODE_ENV": JSON.stringify("production") },
    // fflate's build for Node declares `require`, as the bundler also does. Only its threads are lost, and none is used.
    resolve: { alias: [{ find: /^fflate$/, replacement: "fflate/browser" }] },
    build: {
      license,
      rolldownOptions: {
        input: {
          electron: "src/main/hosts/electron/main.ts",
          cli: "src/main/hosts/cli/main.ts",
          worker: "src/main/operations/tasks/worker.ts",
        },
        // The compiler can build on a `const`, but must look up a `var` each time. Comments only slow the start.
        output: { topLevelVar: false, comments: false },
      },
    },
  },
  preload: {
    build: {
      rolldownOptions: {
        input: { preload: "src/main/hosts/electron/preload.ts" },
        // A sandboxed preload cannot be an ES module.
        output: { format: "cjs", entryFileNames: "[name].cjs" },
      },
    },
  },
  renderer: {
    plugins: [react()],
    build: {
      license,
      minify: true,
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 4000,
      // Plotly comes ready bundled, and names the licences of its own parts in a comment.
      rolldownOptions: { output: { comments: { legal: true, annotation: false, jsdoc: false } } },
    },
  },
});
