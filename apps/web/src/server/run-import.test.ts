import { expect, it, vi } from "vitest";
import { api } from "./api.ts";
import { runImport } from "./run-import.ts";
import { dropConnection, server, wait, withFakeBrowser } from "./testing/fake-browser.ts";

withFakeBrowser();

function importThatDrops(jobId) {
  vi.spyOn(api, "importFile").mockImplementation(async (_request, _file, onProgress) => {
    onProgress(0.1, jobId);
    dropConnection();
  });
  const fractions = [];
  const outcome = runImport({ params: { kind: "vehicles" } }, new Blob(), ({ fraction }) => fractions.push(fraction));
  return { fractions, outcome };
}

it("follows the job through its server's restart to its result", async () => {
  const result = { imported: 700, skipped: 0, warnings: [] };
  const answers = [dropConnection, () => ({ state: "running", progress: 0.5 }), () => ({ state: "done", result })];
  server.respond = () => answers.shift()();
  const { fractions, outcome } = importThatDrops(4);
  await wait(3000);
  expect([await outcome, fractions, server.requests[0].path]).toEqual([result, [0.1, 0.5], "/api/jobs/4"]);
});

it("fails when the line drops before there is a job", async () => {
  await expect(importThatDrops(undefined).outcome).rejects.toThrow("Failed to fetch");
});
