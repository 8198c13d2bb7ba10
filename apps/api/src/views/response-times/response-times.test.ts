import { existsSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { formTeam, point, refusalOf } from "../../testing/factories.ts";
import { startTestServer } from "../../testing/server.ts";

const { admin, dispatcher, viewer, clock } = await startTestServer();

const figuresOf = (query) => viewer.read(`/response-times?${query}`);
const upload = async (file, query = "") => (await admin.upload(`/imports/calls${query}`, file).expect(200)).body;

/** A call whose pump takes some seconds for each step. A second pump, and a second request for one, come to nothing. */
async function respond(lon, dispatch, turnOut, drive) {
  const team = await formTeam(dispatcher);
  const slower = await formTeam(dispatcher);
  const call = await dispatcher.create("/calls", {});
  clock.advance(10);
  const incident = await dispatcher.create("/incidents", {
    location: point(lon, 52),
    callIds: [call.id],
    actions: [{ kind: "fire" }],
  });
  clock.advance(dispatch - 10);
  for (const { id } of [slower, team])
    await dispatcher.create(`/actions/${incident.actions[0].id}/assignments`, { teamId: id });
  for (const [seconds, status, { id }] of [
    [turnOut, "en-route", team],
    [drive, "on-scene", team],
    [500, "on-scene", slower],
  ]) {
    clock.advance(seconds);
    await dispatcher.do(`/teams/${id}/status`, { status });
  }
  await dispatcher.create(`/incidents/${incident.id}/actions`, { kind: "fire" });
}

it("times each service's first team from the call, and says where the norm is missed", async () => {
  await respond(5, 30, 60, 110);
  await respond(5, 50, 70, 360);
  await respond(5.1, 100, 80, 420);
  await dispatcher.create("/incidents", {
    location: point(5, 52),
    actions: [{ kind: "police" }, { kind: "medical-home", plannedAt: clock.at(900) }],
  });

  const { overall, groups, cells } = await figuresOf("source=own");
  expect(overall.calls).toBe(4);
  expect(groups).toMatchObject([
    {
      key: "fire",
      dispatch: { count: 3, medianSeconds: 50, p90Seconds: 90 },
      turnOut: { medianSeconds: 70 },
      drive: { medianSeconds: 360 },
      total: { medianSeconds: 480, p90Seconds: 576 },
      judged: 3,
      withinNorm: 2,
    },
    { key: "police", calls: 1, total: { count: 0, medianSeconds: null }, judged: 0 },
  ]);
  expect(cells[0]).toEqual({ location: point(5.1, 52), calls: 1, judged: 1, withinNorm: 0 });
  expect((await figuresOf("by=hour&service=fire")).groups).toMatchObject([{ key: "13", calls: 3 }]);

  await admin.patch("/lookups/services/fire", { norms: { P1: 300 } }).expect(200);
  expect((await figuresOf("priority=P1")).overall.withinNorm).toBe(1);
  expect((await figuresOf(`from=${clock.at(1)}`)).overall).toMatchObject({ calls: 0 });
});

it("imports past calls as a Dutch spreadsheet saves them, once, and never into the queues", async () => {
  const lines = [
    "Meldingen 2024",
    "Nummer;Datum;Tijd;Dienst;Prio;Wijk;X;Y;Alarmering;Uitgerukt;Ter plaatse",
    "7;30-06-2024;23:58:00;Brandweer;1;Binnenstad;86875,2;447457,9;23:59:00;00:00:30;00:04:00",
    "8;01-07-2024;10:00;Ambulance;A1;Hof;;;10:01;09:00;",
    "9;gisteren;10:00;Politie;2;Hof;;;;;",
  ];
  const before = await dispatcher.read("/picture");
  expect(await upload(lines.join("\r\n"), "?dryRun=true")).toMatchObject({
    imported: 2,
    preview: { counts: { call: 2 } },
  });
  const result = await upload(lines.join("\r\n"));
  expect(result).toMatchObject({ imported: 2, skipped: 1 });
  expect(result.warnings).toContainEqual(
    expect.objectContaining({
      row: 5,
      message: 'Skipped the call without a readable date and time: "gisteren 10:00".',
    }),
  );
  expect(await upload(lines.join("\n"))).toMatchObject({ imported: 0, skipped: 3 });
  expect(await upload(lines.join("\n").replace("09:00;", "10:02;10:20"))).toMatchObject({ imported: 1 });

  expect(await figuresOf("source=imported&by=day")).toMatchObject({
    districts: ["Binnenstad", "Hof"],
    groups: [
      { key: "2024-06-30", turnOut: { medianSeconds: 90 }, total: { medianSeconds: 360 }, judged: 1 },
      { key: "2024-07-01", total: { medianSeconds: 1200 }, judged: 1, withinNorm: 0 },
    ],
  });
  expect(await dispatcher.read("/picture")).toEqual({ ...before, seq: expect.any(Number) });
  expect(await refusalOf(admin.upload("/imports/calls", "name,age\nAda,3"))).toEqual([400, "bad-file"]);
  await admin.upload("/imports/calls?timeZone=Mars", lines.join("\n")).expect(400);
});

it("knows a call by its number, keeps what a later file leaves out, and can forget all imported calls", async () => {
  await admin.delete("/imported-calls").expect(200);
  const full =
    "id,received,service,prio,district,lat,lon,dispatched,on scene\n7,2023-03-01 10:00:20,fire,1,Hof,52,5,10:00,10:06";
  expect(await upload(full)).toMatchObject({ imported: 1 });
  expect(await upload("id,received,service\n7.0,2023-03-01 10:00:20,Brandweer")).toMatchObject({ imported: 0 });
  expect(await upload("id,received,service,district\n7,2023-03-01 10:00:20,fire,Kade")).toMatchObject({ imported: 1 });
  expect(await figuresOf("source=imported")).toMatchObject({
    districts: ["Kade"],
    overall: { calls: 1, dispatch: { medianSeconds: 0 }, total: { medianSeconds: 340 } },
    cells: [{ calls: 1 }],
  });
  await admin.delete("/imported-calls").expect(200);
  expect((await figuresOf("source=all")).overall.calls).toBe(4);
});

const MONTGOMERY = `${process.env.GRIPBOARD_TEST_DATA}/calls/montgomery-911.csv`;

it.skipIf(!existsSync(MONTGOMERY))("imports a real county's calls", async () => {
  expect(await upload(readFileSync(MONTGOMERY), "?timeZone=America/New_York")).toMatchObject({
    imported: 5000,
    skipped: 0,
  });
  const { groups } = await figuresOf("from=2015-12-10T22:40:00Z&to=2016-01-01T00:00:00Z");
  expect(groups.map(({ key, calls }) => [key, calls])).toEqual([
    ["fire", 677],
    ["medical", 2381],
    ["police", 1942],
  ]);
});
