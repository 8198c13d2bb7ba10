import { expect, it } from "vitest";
import { timeTicks } from "./time-ticks.ts";

it("keeps a label's width between the ticks of any period, on whole minutes", () => {
  for (let minutes = 10; minutes < 100_000; minutes *= 1.3) {
    const times = timeTicks(12_345, 12_345 + minutes * 60_000, 5).map(Number);
    expect(times.length).toBeGreaterThan(1);
    expect(times[1] - times[0]).toBeGreaterThanOrEqual((minutes * 60_000) / 5);
    expect(times.filter((ms) => ms % 60_000)).toEqual([]);
  }
});
