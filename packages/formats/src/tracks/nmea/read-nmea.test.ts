import { expect, it } from "vitest";
import { readLog, timesIn } from "../../testing/logs.ts";

function sentence(body: string) {
  const sum = Buffer.from(body).reduce((all, byte) => all ^ byte);
  return `$${body}*${sum.toString(16).padStart(2, "0")}\r\n`;
}

const rmc = (clock: string, date: string, status = "A") =>
  sentence(`GNRMC,${clock},${status},5200.600,N,00421.600,W,36.0,90.5,${date},,`);
const gga = (clock: string, quality = 1) => sentence(`GPGGA,${clock},5200.600,N,00421.600,W,${quality},08,1,3,M,,M,,`);

it("makes one fix of the sentences about an instant, even when they lie apart", async () => {
  const gll = sentence("GLGLL,5200.600,N,00421.600,W,133000.25,A");
  const log = await readLog(gga("133000.25") + gga("133001") + rmc("133000.250", "140324") + gll);
  expect(log).toMatchObject({ format: "nmea", skipped: 0, fixes: [{ row: 1 }, { row: 2 }] });
  expect(log.fixes[0]).toMatchObject({
    location: [-4.36, 52.01],
    atMs: Date.UTC(2024, 2, 14, 13, 30, 0, 250),
    speedMPerS: expect.closeTo(18.52),
    headingDeg: 90.5,
  });
});

it("carries a date over midnight in both directions", async () => {
  const expected = ["2023-12-31T23:59:59Z", "2024-01-01T00:00:01Z"];
  expect(await timesIn(rmc("235959", "311223") + gga("000001"))).toEqual(expected);
  expect(await timesIn(gga("235959") + gga("000001") + sentence("GPZDA,000002,01,01,2024,,"))).toEqual(expected);
});

it("dates the first sentence after days of silence by the date that follows it", async () => {
  const times = await timesIn(rmc("100000", "010324") + gga("150000") + rmc("150001", "140324"));
  expect(times[1]).toBe("2024-03-14T15:00:00Z");
});

it("skips void fixes, wrong checksums and a cut-off end, and ignores a vendor's sentences", async () => {
  const spoilt = rmc("133003", "140324").replace("5200", "5300");
  const log = await readLog(
    [rmc("133000", "060180", "V"), gga("133001", 0), rmc("133002", "140324"), spoilt, sentence("PGRMC,A,,100")].join(
      "",
    ) + gga("133004").slice(0, 30),
  );
  expect(log.fixes).toHaveLength(1);
  expect(log.warnings).toMatchObject([
    { row: 4, message: "Skipped 1 sentence with a wrong or missing checksum." },
    { row: 6, message: "Skipped 1 line cut off at the end of the file." },
    { row: 1, message: "Skipped 2 points that the receiver marked as void." },
  ]);
});

it("reads a receiver that writes no checksums", async () => {
  expect(await timesIn("$GPRMC,133000,A,5200.6,N,00421.6,E,,,140324,,\n")).toEqual(["2024-03-14T13:30:00Z"]);
});

it("refuses a log without any date", async () => {
  await expect(readLog(gga("133000"))).rejects.toThrow("without a date, for lack of an RMC or ZDA sentence");
});
