import { defineConfig } from "vitest/config";

const SLOW_MS = 120_000;

/** Tests that have a database of their own, started from a template that the global set-up prepares. */
const withDatabase = {
  globalSetup: ["apps/api/src/testing/template.ts"],
  testTimeout: SLOW_MS,
  hookTimeout: SLOW_MS,
};

export default defineConfig({
  test: {
    slowTestThreshold: SLOW_MS,
    // Each worker runs a database engine of about 1 GB.
    maxWorkers: 2,
    projects: [
      { test: { name: "unit", include: ["{packages/*,apps/web}/src/**/*.test.ts"], testTimeout: SLOW_MS } },
      { test: { name: "api", include: ["apps/api/src/**/*.test.ts"], ...withDatabase } },
      {
        test: {
          name: "e2e",
          include: ["e2e/**/*.test.ts"],
          ...withDatabase,
          expect: { poll: { timeout: 30_000 } },
        },
      },
    ],
  },
});
