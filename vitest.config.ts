import { defineConfig } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";

const SLOW_MS = 180_000;

const SLOWEST_FILES = /e2e\/(tour|exercise|operations\/(install|servers)|faults\/(kills|bad-input|clients))\.test/;

/** The slowest files start first, so that no worker stands idle while another finishes one of them. */
class SlowestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const isSlow = ({ moduleId }: TestSpecification) => Number(SLOWEST_FILES.test(moduleId));
    return (await super.sort(files)).sort((one, other) => isSlow(other) - isSlow(one));
  }
}

export default defineConfig(({ mode }) => ({
  test: {
    provide: { wantsPostgres: mode === "postgres" },
    slowTestThreshold: SLOW_MS,
    testTimeout: SLOW_MS,
    hookTimeout: SLOW_MS,
    expect: { poll: { timeout: 30_000 } },
    globalSetup: ["apps/api/src/testing/template.ts"],
    include: ["{apps,packages}/*/src/**/*.test.ts", "e2e/**/*.test.ts"],
    // Each worker keeps one database engine, of about 600 MB, for all of its files.
    isolate: false,
    maxWorkers: 2,
    sequence: { sequencer: SlowestFirst },
  },
}));
