import { message } from "@gripboard/contract";
import { expect, it } from "vitest";
import { Diagnostics, type SkipReason } from "./diagnostics.ts";

const NO_NAME: SkipReason = (count) => message("row-no-name", { count });

it("gives a skipped row a code, with its reason as a message of its own", () => {
  const diagnostics = new Diagnostics(true);
  diagnostics.skip(NO_NAME, 7, "1005");
  expect(diagnostics.warnings).toEqual([
    {
      row: 7,
      message: 'Skipped the row without a name: "1005".',
      code: "skipped-with-example",
      params: { what: { message: "row without a name", code: "row-no-name", params: { count: 1 } }, example: "1005" },
    },
  ]);
});

it("lists 2,000 skipped rows and counts the rest", () => {
  const diagnostics = new Diagnostics(true);
  for (let row = 1; row <= 5000; row++) diagnostics.skip(NO_NAME, row);
  expect(diagnostics.skipped).toBe(5000);
  expect(diagnostics.warnings).toHaveLength(2001);
  expect(diagnostics.warnings.at(-1)).toMatchObject({ code: "more-warnings", params: { count: 3000 } });
});

it("keeps a warning that many rows share once, at its first row", () => {
  const diagnostics = new Diagnostics(true);
  for (const row of [2, 3]) diagnostics.warnOnce(row, "assumed-time-zone", { timeZone: "Europe/Amsterdam" });
  expect(diagnostics.warnings).toMatchObject([{ row: 2, code: "assumed-time-zone" }]);
});
