import { distanceM } from "@gripboard/temporal";
import { expect, it } from "vitest";
import { formTeam, point, refusalOf } from "../../testing/factories.ts";
import { startTestServer } from "../../testing/server.ts";

const { admin, dispatcher, viewer, clock } = await startTestServer();

const table = (...rows) => rows.map((row) => row.join(",")).join("\n");
const log = (...fixes) =>
  table(["time", "lon", "lat"], ...fixes.map(([seconds, ...spot]) => [clock.at(seconds), ...spot]));
const importInto = async ({ id }, file, query = "") =>
  (await dispatcher.upload(`/teams/${id}/track${query}`, file).expect(200)).body;
const trackOf = ({ id }, query = "") => viewer.read(`/teams/${id}/track${query}`);

it("imports a log once, and an old one leaves the current position alone", async () => {
  const team = await formTeam(dispatcher, { location: point(5, 52) });
  const file = log([-9000, 4, 51], [-8990, 4.001, 51]);
  expect(await importInto(team, file, "?dryRun=true")).toMatchObject({
    imported: 2,
    preview: { counts: { fix: 2, team: 1 } },
  });
  expect(await importInto(team, file)).toEqual({ imported: 2, skipped: 0, warnings: [] });
  expect(await importInto(team, file)).toMatchObject({
    imported: 0,
    skipped: 2,
    warnings: [{ row: 2, message: "Skipped 2 fixes: the team already has a fix for that instant." }],
  });
  expect((await viewer.read(`/teams/${team.id}`)).position.location).toEqual(point(5, 52));
  expect(await trackOf(team, `?from=${clock.at(-9000)}&to=${clock.at(-8990)}`)).toMatchObject({
    geometry: {
      type: "LineString",
      coordinates: [
        [4, 51],
        [4.001, 51],
      ],
    },
    properties: { datetimes: [clock.at(-9000), clock.at(-8990)] },
  });
});

it("says what it skipped and why", async () => {
  const file = log([-50, 4, 51], [-40, 0, 0], [-30, 6, 51], [-20, 4, 51], [900, 4, 51]);
  const { imported, skipped, warnings } = await importInto(await formTeam(dispatcher), file);
  expect([imported, skipped]).toEqual([2, 3]);
  expect(warnings).toMatchObject([
    { row: 3, message: expect.stringContaining("0,0") },
    { row: 4, message: expect.stringContaining("impossible jump") },
    { row: 6, message: expect.stringContaining("future") },
  ]);
});

it("counts a true move that falls between two batches", async () => {
  const fixes = Array.from({ length: 510 }, (_, index) => [index - 1000, index < 499 ? 4 : 6, 51]);
  expect(await importInto(await formTeam(dispatcher), log(...fixes))).toEqual({
    imported: 510,
    skipped: 0,
    warnings: [],
  });
});

it("places a fix in RD within a metre", async () => {
  const team = await formTeam(dispatcher, { location: undefined });
  await importInto(team, table(["tijd", "x", "y"], [clock.at(-5), 86875.2, 447457.9]));
  const { position } = await viewer.read(`/teams/${team.id}`);
  expect(distanceM(position.location.coordinates, [4.3949, 52.011298])).toBeLessThan(1);
});

it("shares out a table of many teams by call sign, and takes only its own rows for one team", async () => {
  const [one, other] = await Promise.all(
    ["25-0131", "25-0132"].map((callSign) => formTeam(dispatcher, { callSign, location: undefined })),
  );
  const rows = (seconds) => ["25-0131", "250132", "Nobody"].map((name) => [name, clock.at(seconds), 4, 51]);
  const file = (seconds) => table(["team", "time", "lon", "lat"], ...rows(seconds));
  expect((await admin.upload("/imports/tracks", file(-60)).expect(200)).body).toMatchObject({
    imported: 2,
    skipped: 1,
    warnings: [{ row: 4, message: "Skipped 1 fix: there is no team “Nobody”." }],
  });
  expect(await importInto(one, file(-30))).toMatchObject({ imported: 1, skipped: 2 });
  expect((await trackOf(other)).properties.datetimes).toEqual([clock.at(-60)]);
  expect((await admin.upload("/imports/tracks", log([-5, 4, 51])).expect(400)).body.detail).toMatch(/no team column/);
});

it.each([".gpx", ".csv", ""])("reads back its own export as track%s", async (extension) => {
  for (const count of [1, 3]) {
    const team = await formTeam(dispatcher, { location: undefined });
    const copy = await formTeam(dispatcher, { location: undefined });
    const fixes = [0, 1, 2].map((n) => ({
      location: point(4.1234567, 51 + n / 1000),
      observedAt: clock.at(n * 10.5 - 99),
    }));
    await dispatcher.do(`/teams/${team.id}/positions`, fixes.slice(0, count));
    const { text } = await viewer.get(`/teams/${team.id}/track${extension}`).buffer().expect(200);
    expect(await importInto(copy, text)).toMatchObject({ imported: count, skipped: 0 });
    const sent = await trackOf(team);
    const got = await trackOf(copy);
    expect([got.geometry, got.properties.datetimes]).toEqual([sent.geometry, sent.properties.datetimes]);
  }
});

it("refuses a file that is no log, a period that ends before it begins, and an unknown team", async () => {
  const { id } = await formTeam(dispatcher);
  expect(await refusalOf(dispatcher.upload(`/teams/${id}/track`, "Dear colleague"))).toEqual([400, "bad-file"]);
  expect(await refusalOf(viewer.get(`/teams/${id}/track?from=${clock.at()}&to=${clock.at(-1)}`))).toEqual([
    400,
    "bad-input",
  ]);
  await dispatcher.upload("/teams/9999/track", log([-5, 4, 51])).expect(404);
});
