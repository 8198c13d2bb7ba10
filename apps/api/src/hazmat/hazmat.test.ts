import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { currentPlumes } from "@gripboard/contract";
import { concentrationAt, destinationPoint, toPpm } from "@gripboard/hazmat";
import { describe, expect, it } from "vitest";
import { errorOf, formTeam, openIncident, point, polygon, refusalOf, square } from "../testing/factories.ts";
import { at, osmXml } from "../testing/maps.ts";
import { startTestServer } from "../testing/server.ts";

const { addUser, admin, anonymous, coordinator, dispatcher, viewer, clock, db } = await startTestServer();

const SOURCE = at(0, 0);
const RELEASE = {
  location: point(...SOURCE),
  releaseKgPerS: 1,
  releaseHeightM: 0,
  windFromDeg: 270,
  windMPerS: 5,
  stability: "D",
  terrain: "rural",
};
const off = (metres, bearingDeg) => point(...destinationPoint(SOURCE, { metres, bearingDeg }));

const begin = async () =>
  `/incidents/${(await openIncident(dispatcher, { location: point(...SOURCE), actions: [] })).id}`;
const model = (path, changes) => coordinator.create(`${path}/plumes`, { unNumber: "1005", ...RELEASE, ...changes });
const ask = async (path, changes) =>
  coordinator.create(`${path}/measurements`, {
    location: off(500, 90),
    asked: ["gas-tube"],
    unNumber: "1005",
    teamId: changes?.teamId ?? (await formTeam(dispatcher)).id,
    ...changes,
  });

it("proposes the downwind sectors, and keeps each change of them", async () => {
  const path = await begin();
  await dispatcher.create(`${path}/weather`, { windFromDeg: 180, windMPerS: 4 });
  expect(await coordinator.create(`${path}/templates`, {})).toMatchObject({
    marked: [1, 12],
    ringsM: [250, 500, 1000, 2000],
  });
  clock.advance(60);
  await coordinator.create(`${path}/templates`, { marked: [2, 1] });
  expect((await errorOf(coordinator.post(`${path}/templates`, { marked: [13] })))[2]).toBe("There are 12 sectors");
  expect((await viewer.read(path)).templateHistory).toMatchObject([{ observedAt: clock.at(-60) }, { marked: [1, 2] }]);
});

it("gives a plume its contours and concentrations, and none that it can't stand behind", async () => {
  const path = await begin();
  const plume = await model(path);
  expect(plume.contours).toMatchObject([{ ppm: 30 }, { ppm: 160 }, { ppm: 1100 }]);
  const read = (id, { coordinates }) => viewer.get(`/plumes/${id}/concentration?location=${coordinates}`);
  expect((await read(plume.id, off(1000, 90))).body).toEqual({
    mgPerM3: expect.closeTo(21.977, 2),
    ppm: expect.closeTo(31.04, 1),
  });
  expect((await read(plume.id, off(1000, 270))).body).toEqual({ mgPerM3: 0, ppm: 0 });
  for (const geometry of [...plume.contours.map((contour) => contour.geometry), plume.shiftOutline, plume.prediction]) {
    expect(await coordinator.create(`${path}/areas`, { kind: "threatened", geometry })).toMatchObject({
      repaired: false,
    });
  }

  const calm = await model(path, { windMPerS: 0 });
  expect(calm).toMatchObject({ contours: [], caveats: ["calm"] });
  expect(await refusalOf(read(calm.id, off(100, 90)))).toEqual([409, "no-model"]);
  expect(await model(path, { unNumber: "1203" })).toMatchObject({
    label: "Petrol",
    contours: [],
    caveats: ["no-thresholds"],
  });
  expect((await model(path, { unNumber: "1016" })).contours).toMatchObject([{ level: 2 }, { level: 3 }]);
  await dispatcher.do(`${path}/close`);
});

it("warns of a team that stands in a plume or is routed through it, until the plume has ended", async () => {
  await admin.upload("/imports/map", osmXml({ ways: [[{ highway: "residential" }, [6, -5], [6, 5]]] })).expect(200);
  const path = await begin();
  const crew = await addUser("field");
  const inside = await formTeam(dispatcher, { location: off(200, 90) });
  const passing = await formTeam(dispatcher, { location: point(...at(6, -5)), memberIds: [crew.id] });
  await ask(path, { teamId: passing.id, location: point(...at(6, 5)) });
  await model(path);
  expect((await viewer.read("/exposures")).items).toMatchObject([
    { teamId: inside.id, how: "stands", level: 2 },
    { teamId: passing.id, how: "routed", level: 1 },
  ]);
  expect(await crew.read("/field")).toMatchObject({
    exposures: [{ how: "routed" }],
    measurements: [{ author: "A coordinator", route: { metres: expect.closeTo(1112, -1) } }],
  });

  const drawn = await coordinator.create(`${path}/drawn-plumes`, { label: "Ammonia", level: 1, geometry: square(1) });
  expect(drawn).toMatchObject({
    basis: "hand",
    contours: [{ geometry: square(1), ppm: 30 }, { level: 2 }, { level: 3 }],
  });
  await coordinator.create(`/plumes/${drawn.id}/end`);
  expect((await viewer.read("/exposures")).items).toEqual([]);
});

it("refuses another plume with a used label, and keeps a contour drawn by hand when a fit is accepted", async () => {
  const path = await begin();
  await model(path, { label: "Cloud" });
  const another = coordinator.post(`${path}/plumes`, { unNumber: "1017", ...RELEASE, label: "cloud", isNew: true });
  expect(await refusalOf(another)).toEqual([409, "already-exists"]);

  await coordinator.create(`${path}/drawn-plumes`, { label: "Cloud", level: 1, geometry: square(1) });
  const { contours } = await model(path, { label: "Cloud", releaseKgPerS: 2, fitted: true });
  expect(contours).toMatchObject([{ geometry: square(1) }, { level: 2 }, { level: 3 }]);
  await dispatcher.do(`${path}/close`);
});

describe("a measurement task", () => {
  it("takes a reading beyond the meter's range, which may be over any limit", async () => {
    const { id } = await ask(await begin());
    const complete = (body) => dispatcher.post(`/measurements/${id}/results`, { overRange: ["gas-tube"], ...body });
    expect((await errorOf(complete({ omissions: { "gas-tube": "Off the scale" } })))[1]).toBe("overRange");
    expect((await complete({ results: { "gas-tube": 1 } }).expect(200)).body).toMatchObject({
      overRange: ["gas-tube"],
      alarms: ["gas-tube"],
    });
  });

  it("needs a result or a reason for all that was asked, also behind the API's back", async () => {
    const { id } = await ask(await begin(), { asked: ["gas-tube", "explosion"] });
    const complete = (body) => dispatcher.post(`/measurements/${id}/results`, body);
    expect((await errorOf(complete({ results: { "gas-tube": 0 } })))[1]).toBe("results.explosion");
    const row = { completedAt: clock.at(), measuredLocation: db.raw("location"), results: { "gas-tube": 0 } };
    for (const wrong of [{}, { omissions: { explosion: "" } }, { results: { "gas-tube": 0, explosion: null } }]) {
      await expect(
        db("measurements")
          .where({ id })
          .update({ ...row, ...wrong }),
      ).rejects.toThrow("check constraint");
    }
    const { body } = await complete({ results: { "gas-tube": 0 }, omissions: { explosion: "Flat battery" } }).expect(
      200,
    );
    expect(body).toMatchObject({ level: 0, alarms: [], measuredLocation: point(5, 52) });
    expect(await refusalOf(complete({ results: { "gas-tube": 1, explosion: 1 } }))).toEqual([409, "task-completed"]);
  });

  it("comes back late from its own team alone, with the true place and time, and raises the alarm", async () => {
    const crew = await addUser("field");
    const stranger = await addUser("field");
    const { id } = await ask(await begin(), { teamId: (await formTeam(dispatcher, { memberIds: [crew.id] })).id });
    await admin.patch("/lookups/quantities/explosion", { alarmLevel: 2.5 }).expect(200);
    clock.advance(600);
    const body = {
      results: { "gas-tube": 200.5, explosion: 3, "dose-rate": 25 },
      location: off(480, 95),
      observedAt: clock.at(-300),
    };
    await stranger.post(`/measurements/${id}/results`, body).expect(403);
    expect(await crew.do(`/measurements/${id}/results`, body)).toMatchObject({
      completedAt: clock.at(-300),
      measuredLocation: body.location,
      level: 2,
      alarms: ["gas-tube", "explosion"],
    });
    expect((await dispatcher.do(`/measurements/${id}/acknowledge`)).acknowledgedAt).toBe(clock.at());
  });
});

it("offers a fit, and leaves the plume as it is", async () => {
  const path = await begin();
  const plume = await model(path);
  const knownAt = clock.at();
  const early = await ask(path, { location: off(900, 84) });
  await dispatcher.do(`/measurements/${early.id}/results`, { results: { "gas-tube": 0 }, location: early.location });
  clock.advance(200);
  const truth = { ...RELEASE, releaseKgPerS: 3, windFromDeg: 264 };
  for (const location of [off(400, 78), off(400, 92), off(800, 84), off(900, 90), off(500, 150)]) {
    const results = { "gas-tube": Math.round(toPpm(concentrationAt(truth, location.coordinates), 17.03)) };
    await dispatcher.do(`/measurements/${(await ask(path, { location })).id}/results`, { results, location });
  }
  expect(await viewer.read(`/plumes/${plume.id}/fit`)).toMatchObject({
    doubt: null,
    best: { releaseKgPerS: expect.closeTo(3, 1), windFromDeg: expect.closeTo(264, 0) },
    readings: { length: 5 },
    nextPoints: { length: 3 },
  });
  expect((await viewer.read(`/plumes/${plume.id}/fit?knownAt=${knownAt}`)).doubt).toBe("too-few");
  expect((await viewer.read(path)).plumeHistory).toEqual([plume]);

  const slip = `/measurements/${(await ask(path, { location: off(500, 270) })).id}`;
  await coordinator.post(`${slip}/discard`).expect(400);
  await dispatcher.do(`${slip}/results`, { results: { "gas-tube": 900 }, location: off(500, 270) });
  const doubt = async () => (await viewer.read(`/plumes/${plume.id}/fit`)).doubt;
  expect(await doubt()).toBe("poor-fit");
  expect(await coordinator.do(`${slip}/discard`)).toMatchObject({ discarded: true, results: { "gas-tube": 900 } });
  expect(await doubt()).toBeNull();
  await coordinator.do(`${slip}/discard`, { discarded: false });
  expect(await doubt()).toBe("poor-fit");
});

it("keeps both plumes in force when two incidents with a plume of one name merge", async () => {
  const large = await begin();
  const small = await begin();
  await model(large);
  clock.advance(1);
  await model(small, { releaseKgPerS: 0.01 });
  const { id: intoId } = await viewer.read(large);
  await dispatcher.do(`${small}/merge`, { intoId });
  expect(currentPlumes((await viewer.read(large)).plumeHistory).map(({ label }) => label)).toEqual([
    "Ammonia",
    `Ammonia (#${intoId + 1})`,
  ]);
});

it("keeps the model's outlook and caveats when an inner contour is redrawn", async () => {
  const path = await begin();
  const { label, shiftOutline } = await model(path, { unNumber: "1017" });
  const redraw = (level) => coordinator.create(`${path}/drawn-plumes`, { label, level, geometry: square(1) });
  expect(await redraw(3)).toMatchObject({ shiftOutline, caveats: ["dense-gas"] });
  expect(await redraw(1)).toMatchObject({ shiftOutline: null, caveats: ["dense-gas"] });
});

it("never calls a reading under thresholds that its substance doesn't have", async () => {
  const [{ unNumber, ...fluoride }] = (await admin.read("/substances?q=1052")).items;
  await admin.put(`/substances/${unNumber}`, { ...fluoride, molarMassG: 20 }).expect(200);
  const { id } = await ask(await begin(), { unNumber });
  expect((await dispatcher.do(`/measurements/${id}/results`, { results: { "gas-tube": 5000 } })).level).toBeNull();
});

const dataFile = (path) => `${process.env.GRIPBOARD_TEST_DATA}/${path}`;
const [SCHEMA, ADR] = ["cap/cap12.xsd", "hazmat/ADR2023_Substances.csv"].map(dataFile);

describe("an alert", async () => {
  const words = {
    headline: "Gas <b> & \u0007smoke",
    instruction: "Go indoors",
    headlineNl: "Gas",
    instructionNl: "Ga naar binnen",
  };
  const first = await coordinator.create(`${await begin()}/alerts`, {
    ...words,
    geometry: polygon([0, 0], [2, 2], [2, 0], [0, 2]),
  });
  const update = await coordinator.create(`/alerts/${first.id}/update`, {
    response: "Evacuate",
    instruction: "Leave",
    geometry: square(1),
  });
  const cancel = await coordinator.create(`/alerts/${update.id}/cancel`);
  const textOf = async (path) => (await anonymous.get(path).buffer().expect(200)).text;
  const caps = await Promise.all([first, update, cancel].map(({ id }) => textOf(`/alerts/${id}.xml`)));

  it("is published with its updates, in both languages, latitude first", async () => {
    expect(caps[0].match(/<polygon>/g)).toHaveLength(4);
    expect(caps[0]).toMatch(/<status>Actual<.*<headline>Gas &#60;b&#62; &#38; smoke<.*nl-NL.*Ga naar binnen/s);
    expect(caps[1]).toContain("<polygon>52.0000000,5.0000000 52.0000000,5.0010000");
    expect(caps[2]).toMatch(
      new RegExp(
        `Cancel<.*<references>gripboard@127.0.0.1,${first.identifier},2026-\\S+-00:00 \\S+${update.identifier}`,
        "s",
      ),
    );
    expect((await textOf("/alerts.atom")).match(/alerts\/\d+\.xml/g)).toEqual(
      [cancel, update, first].map(({ id }) => `alerts/${id}.xml`),
    );
    for (const { id } of [first, cancel])
      expect(await refusalOf(coordinator.post(`/alerts/${id}/cancel`))).toEqual([409, "alert-superseded"]);
  });

  it("never leaves old advice standing beside new", async () => {
    const path = `/alerts/${(await coordinator.create(`${await begin()}/alerts`, { ...words, geometry: square(1) })).id}/update`;
    expect((await errorOf(coordinator.post(path, { response: "Evacuate" })))[1]).toBe("instruction");
    expect(await coordinator.create(path, { response: "Evacuate", instruction: "Leave" })).toMatchObject({
      instructionNl: null,
    });
  });

  it.skipIf(!existsSync(SCHEMA) || spawnSync("xmllint", ["--version"]).error)("validates as CAP 1.2", () => {
    for (const input of caps)
      expect(
        execFileSync("xmllint", ["--nonet", "--schema", SCHEMA, "-"], { input, stdio: "pipe" }).length,
      ).toBeGreaterThan(0);
  });
});

describe("the substances", () => {
  const find = async (q) => (await viewer.read(`/substances?q=${encodeURIComponent(q)}`)).items;
  const upload = async (file) => (await admin.upload("/imports/substances", file).expect(200)).body;

  it("are imported as a spreadsheet saves them, and keep the thresholds that they had", async () => {
    const table =
      "UN-Nummer;Benennung;Nummer_Gefahr\r\n-1;-2;-20\r\n4;PIKRAT;-\r\n1005;AMMONIAK, WASSERFREI;268\r\n1993;X I;33\r\n1993;X III;30\r\n";
    expect(await upload(table)).toMatchObject({ imported: 3, skipped: 1 });
    expect(await upload(table)).toMatchObject({ imported: 0 });
    expect(await find("wasserfrei")).toMatchObject([
      { labelEn: "Ammonia", ericCard: "2-42", thresholdsPpm: [30, 160, 1100] },
    ]);
    expect([(await find("4"))[0].unNumber, (await find("UN 1993"))[0].geviCode, await find("%")]).toEqual([
      "0004",
      "33, 30",
      [],
    ]);
  });

  it("take other thresholds from an administrator, in rising order and with their source", async () => {
    const [{ unNumber, ...chlorine }] = await find("chloor");
    const save = (changes) => admin.put(`/substances/${unNumber}`, { ...chlorine, ...changes });
    await save({ thresholdsPpm: [5, 2, 20] }).expect(400);
    await save({ thresholdSource: null }).expect(400);
    await save({ thresholdsPpm: [null, 3, 30], thresholdSource: "Our own" }).expect(200);
    expect((await model(await begin(), { unNumber })).contours).toMatchObject([{ ppm: 3 }, { ppm: 30 }]);
  });

  it.skipIf(!existsSync(ADR))("hold the whole ADR table", async () => {
    expect(await upload(readFileSync(ADR))).toMatchObject({
      imported: expect.closeTo(2336, -1),
      warnings: { length: 1 },
    });
    expect(await db("substances").count("* as count").first()).toEqual({ count: 2336 });
  });
});
