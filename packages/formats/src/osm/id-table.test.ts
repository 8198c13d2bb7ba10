import { expect, it } from "vitest";
import { IdTable } from "./id-table.ts";

it("finds every id again after growing, negative and beyond 32 bits too", () => {
  const table = new IdTable(2);
  const ids = Array.from({ length: 10_000 }, (_, index) => [index + 1, -index - 1, 2 ** 32 + index + 1]).flat();
  for (const [index, id] of ids.entries()) table.add(id, index, -1_800_000_000);

  expect(table.size).toBe(30_000);
  expect(ids.every((id, index) => table.get(id)?.join() === `${index},-1800000000`)).toBe(true);
  expect(table.get(10_001)).toBeNull();
});

it("keeps the first value for an id", () => {
  const table = new IdTable(2);
  expect([table.add(5, 1, 2), table.add(5, 3, 4)]).toEqual([true, false]);
  expect(table.get(5)).toEqual([1, 2]);
});
