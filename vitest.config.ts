import { defineConfig } from "vitest/config";

const SLOW_MS = 180_000;

export default defineConfig(({ mode }) => ({
  test: {
    provide: { wantsPostgres: mode === "postgres" },
    slowTestThreshold: SLOW_MS,
    testTimeout: SLOW_MS,
    hookTimeout: SLOW_MS,
    expect: { poll: { timeout: 30_000 } },
    globalSetup: ["apps/api/src/testing/template.ts"],
    include: ["{apps,packages}/*/src/**/*.test.ts", "e2e/**/*.test.ts"],
    // Each worker keeps one database engine, of about 1 GB, for all of its files.
    isolate: false,
    maxWorkers: 2,
  },
}));
