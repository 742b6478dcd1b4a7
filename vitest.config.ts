import { defineConfig } from "vitest/config";

const MINUTE = 60_000;

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: "unit",
          include: ["test/**/*.test.ts"],
          exclude: ["test/{end-to-end,install}/**"],
          testTimeout: MINUTE,
        },
      },
      {
        // These drive the built application, so the build must come first.
        test: {
          name: "end-to-end",
          include: ["test/end-to-end/**/*.test.ts"],
          testTimeout: 3 * MINUTE,
          hookTimeout: MINUTE,
          expect: { poll: { timeout: 20_000 } },
        },
      },
      { test: { name: "install", include: ["test/install/*.test.ts"], testTimeout: MINUTE, hookTimeout: 10 * MINUTE } },
      { test: { name: "validation", include: ["validation/**/*.test.ts"], testTimeout: 5 * MINUTE } },
    ],
  },
});
