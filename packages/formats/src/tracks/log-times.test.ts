import { describe, expect, it } from "vitest";
import { csvOfTimes, readLog, timesIn } from "../testing/logs.ts";

describe("a written time", () => {
  it.each([
    "2024-03-14T13:30:00Z",
    "2024-03-14 09:30:00-0400",
    "2024/03/14 13:30:00+00",
    "2024-03-14 14:30",
    "14-3-2024 14:30:00",
    "14.03.24 14.30",
    "14/03/2024 14:30",
    "3/14/2024, 2:30:00 PM",
    "do 14 mrt 2024 14:30",
    "March 14, 2024 13:30 UTC",
    "20240314T133000Z",
    "20240314143000",
    "1710423000",
    "1710423000000",
  ])("may be %s", async (time) => {
    expect(await timesIn(csvOfTimes(time))).toEqual(["2024-03-14T13:30:00Z"]);
  });

  it.each([
    "2024-02-30 12:00",
    "2024-03-14",
    "14:30:00",
    "12.5",
    "1969-12-31T23:59:59Z",
    "2024-03-14 25:00",
    "1.71E+12",
  ])("may not be %s", async (time) => {
    await expect(readLog(csvOfTimes(time))).rejects.toThrow(`such as "${time}" (line 2)`);
  });

  it("is in the given zone where it has none, and a warning says so", async () => {
    const { fixes, warnings } = await readLog(csvOfTimes("2024-07-01 12:00:00,25"), "Asia/Kolkata");
    expect(fixes[0]?.atMs).toBe(Date.UTC(2024, 6, 1, 6, 30, 0, 250));
    expect(warnings).toMatchObject([{ row: 2, message: "Times without a zone were read as Asia/Kolkata time." }]);
  });
});

describe("dates with slashes", () => {
  it("are refused where the whole file leaves them open", async () => {
    await expect(readLog(csvOfTimes("01/01/2024 10:00", "01/02/2024 10:00"))).rejects.toThrow(
      '"01/02/2024 10:00" on line 3 could have the day or the month first; choose the order of dates, or write the dates as yyyy-mm-dd',
    );
  });

  it("follow the one date that can be read only one way", async () => {
    expect(await timesIn(csvOfTimes("01/02/2024 10:00", "01/13/2024 10:00"))).toContain("2024-01-02T09:00:00Z");
    expect(await timesIn(csvOfTimes("01/02/2024 10:00", "13/01/2024 10:00"))).toContain("2024-02-01T09:00:00Z");
  });

  it("are refused where they contradict each other", async () => {
    await expect(readLog(csvOfTimes("13/01/2024 10:00", "01/13/2024 10:00"))).rejects.toThrow("has the day first and");
  });
});

describe("when the clocks change", () => {
  const utcClocksOf = async (...clocks: string[]) =>
    (await timesIn(csvOfTimes(...clocks.map((clock) => `2024-10-27 ${clock}`)))).map((time) => time.slice(11, 16));

  it("a step back starts the second pass through autumn's repeated hour", async () => {
    const clocks = ["01:50", "02:10", "02:50", "02:10", "02:50", "03:10"];
    const expected = ["23:50", "00:10", "00:50", "01:10", "01:50", "02:10"];
    expect(await utcClocksOf(...clocks)).toEqual(expected);
    expect(await utcClocksOf(...clocks.toReversed())).toEqual(expected);
  });

  it("a log that starts in that hour joins up with what follows", async () => {
    expect(await utcClocksOf("02:58", "02:59", "03:00")).toEqual(["01:58", "01:59", "02:00"]);
  });

  it("each team's rows are placed by their own order", async () => {
    const csv = "team,time,lat,lon\nA,2024-10-27 02:10,52,4\nA,2024-10-27 02:30,52,4\nB,2024-10-27 02:15,52,4\n";
    expect(await timesIn(csv)).toEqual(["2024-10-27T00:10:00Z", "2024-10-27T00:15:00Z", "2024-10-27T00:30:00Z"]);
  });

  it("a time that spring skips is left out", async () => {
    const log = await readLog(csvOfTimes("2024-03-31 02:30", "2024-03-31 03:00"));
    expect(log).toMatchObject({ skipped: 1, fixes: [{ atMs: Date.UTC(2024, 2, 31, 1) }] });
  });
});
