import { isWithinHours } from "@gripboard/contract";
import { afterEach, describe, expect, it } from "vitest";
import { errorOf, formTeam, openIncident, point, refusalOf } from "../../testing/factories.ts";
import { at, osmXml } from "../../testing/maps.ts";
import { startTestServer } from "../../testing/server.ts";

/* The clock starts on a Sunday, at 13:00 in the site's zone. */
const { admin, dispatcher, viewer, addUser, clock } = await startTestServer();
const house = [{ "addr:street": "Zuid", "addr:housenumber": 1 }, [1, -0.1]];
await admin
  .upload("/imports/map", osmXml({ ways: [[{ highway: "residential" }, [0, 0], [60, 0]]], nodes: [house] }))
  .expect(200);
const like = { service: "fire", turnOutSeconds: 60, normSeconds: 420, heightM: null, widthM: null, weightT: null };
await admin.create("/lookups/team-types", {
  ...like,
  code: "volunteer-pump",
  labelEn: "Volunteer pump",
  labelNl: "Vrijwillig",
});

const teamAt = (x, fields) => formTeam(dispatcher, { location: point(...at(x, 0)), ...fields });
const fire = () =>
  openIncident(dispatcher, {
    location: point(...at(0, 0)),
    actions: [{ kind: "fire", needs: [{ type: "pump", count: 1 }] }],
  });
const proposed = async ({ id }) => (await viewer.read(`/incidents/${id}/proposal`)).items.map(({ teamId }) => teamId);
const candidates = async ({ actions: [{ id }] }, query = "") =>
  (await viewer.read(`/actions/${id}/candidates${query}`)).items;

afterEach(async () => {
  for (const { id } of (await dispatcher.read("/picture")).teams)
    await dispatcher.do(`/teams/${id}/status`, { status: "out-of-service" });
});

describe("a team", () => {
  it("of a type that stands in is proposed where it is faster, and then fills the need", async () => {
    const [near, far] = [await teamAt(1, { type: "volunteer-pump" }), await teamAt(58)];
    const incident = await fire();
    expect(await proposed(incident)).toEqual([far.id]);
    for (const standsInFor of ["volunteer-pump", "ambulance"])
      expect((await errorOf(admin.patch("/lookups/team-types/volunteer-pump", { standsInFor })))[1]).toBe(
        "standsInFor",
      );
    await admin.patch("/lookups/team-types/volunteer-pump", { standsInFor: "pump" }).expect(200);
    expect(await proposed(incident)).toEqual([near.id]);
    for (const query of ["", "?type=pump"])
      expect(await candidates(incident, query)).toMatchObject([{ teamId: near.id }, { teamId: far.id }]);
    await dispatcher.create(`/actions/${incident.actions[0].id}/assignments`, { teamId: near.id });
    expect(await viewer.read(`/incidents/${incident.id}/proposal`)).toEqual({ items: [], unfilled: [] });
  });

  it("has a turn-out time of its own, by the time of day", async () => {
    const { id } = await teamAt(1);
    await dispatcher.do(`/teams/${id}/status`, { status: "at-station" });
    const incident = await fire();
    const turnOutAfter = async (edits) => {
      await dispatcher.patch(`/teams/${id}`, edits).expect(200);
      return (await candidates(incident))[0].turnOutSeconds;
    };
    expect(await turnOutAfter({ turnOutSeconds: 0 })).toBe(0);
    expect(await turnOutAfter({ turnOutSeconds: null })).toBe(60);
    expect(
      await turnOutAfter({
        turnOutSeconds: 240,
        turnOutHours: [{ days: [7], from: "13:01", to: "14:00", seconds: 400 }],
      }),
    ).toBe(240);
    clock.advance(60);
    expect(await turnOutAfter({})).toBe(400);
    expect(
      (await dispatcher.create(`/actions/${incident.actions[0].id}/assignments`, { teamId: id })).turnOutSeconds,
    ).toBe(400);
  });

  it("is short without its least crew or a needed qualification, until the absence ends by itself", async () => {
    const [driver, ...others] = [await addUser("field"), await addUser("field"), await addUser("field")];
    await admin.patch(`/users/${driver.id}`, { qualifications: ["driver"] }).expect(200);
    const team = await teamAt(1, {
      memberIds: [driver, ...others].map(({ id }) => id),
      leastCrew: 2,
      neededQualifications: ["driver"],
    });
    const incident = await fire();
    const say = (who, body, by = who) => by.put(`/users/${who.id}/availability`, body);
    expect(await refusalOf(say(driver, { available: false }, others[0]))).toEqual([403, "forbidden"]);

    await say(others[0], { available: false }).expect(200);
    expect(await proposed(incident)).toEqual([team.id]);
    clock.advance(10);
    await say(others[1], { available: false }, dispatcher).expect(200);
    expect(await proposed(incident)).toEqual([]);
    expect(await candidates(incident)).toEqual([]);
    expect(await candidates(incident, "?unready=true")).toMatchObject([{ teamId: team.id }]);
    expect((await viewer.read(`/teams/${team.id}?at=${clock.at(-5)}`)).availableCount).toBe(2);

    for (const other of others) await say(other, { available: true }).expect(200);
    await say(driver, { available: false, availableAgainAt: clock.at(600) }).expect(200);
    expect(await viewer.read(`/teams/${team.id}`)).toMatchObject({
      availableCount: 2,
      lackingQualifications: ["driver"],
    });
    expect(await proposed(incident)).toEqual([]);
    clock.advance(600);
    await expect.poll(() => proposed(incident)).toEqual([team.id]);
    await admin.patch(`/users/${driver.id}`, { disabled: true }).expect(200);
    expect(await proposed(incident)).toEqual([]);
    await dispatcher.create(`/actions/${incident.actions[0].id}/assignments`, { teamId: team.id });
  });

  it("isn't proposed and covers nothing outside its duty hours", async () => {
    const team = await teamAt(1, { dutyHours: [{ days: [7], from: "18:00", to: "07:00" }] });
    const incident = await fire();
    const coverage = async () => JSON.stringify(await viewer.read("/coverage?type=pump"));
    const whileOff = await coverage();
    expect(await proposed(incident)).toEqual([]);
    clock.advance(12 * 3600);
    expect(await proposed(incident)).toEqual([team.id]);
    expect(await coverage()).not.toBe(whileOff);
  });

  it.each([
    ["2026-03-28T16:59:00Z", false],
    ["2026-03-28T17:00:00Z", true],
    ["2026-03-29T04:59:00Z", true],
    ["2026-03-29T05:00:00Z", false],
    ["2026-03-29T17:00:00Z", false],
  ])("with Saturday night's duty, over the change to summer time, is on duty at %s: %s", (instant, isOn) =>
    expect(isWithinHours({ days: [6], from: "18:00", to: "07:00" }, Date.parse(instant), "Europe/Amsterdam")).toBe(
      isOn,
    ),
  );
});

describe("a roster", () => {
  it("puts people in teams and on call, reports each bad row, and changes nothing the second time", async () => {
    const add = (username) => admin.create("/users", { username, name: `Name of ${username}`, role: "field" });
    const [ann, bob] = [await add("ann"), await add("bob")];
    const former = await teamAt(1, { leaderId: ann.id });
    const team = await teamAt(1, { callSign: "09-31", leastCrew: 2 });
    const file = [
      "Gebruiker;Roepnummer;Mobiel;Kwalificaties;Functie;Van;Tot;Vervanger",
      "ann;0931;06 1234 5678;Chauffeur, Bevelvoerder;;;;bob",
      "Name of bob;09-31;;;Leider CoPI;13-07-2026 08:00;19-07-2026;ann",
      "nobody;09-31;;;;;;",
      "ann;99-99;;;;;;",
      "ann;;;;Mayor;soon;;",
      "ann;;;;Mayor;14-07-2026;13-07-2026 08:00;",
    ].join("\r\n");
    expect((await admin.upload("/imports/rosters?dryRun=true", file).expect(200)).body.imported).toBe(2);
    expect((await admin.read("/on-call")).items).toEqual([]);

    const { body } = await admin.upload("/imports/rosters", file).expect(200);
    expect(body.warnings.map(({ row }) => row).sort()).toEqual([4, 5, 6, 7]);
    expect(await viewer.read(`/teams/${team.id}`)).toMatchObject({ memberIds: [ann.id, bob.id], availableCount: 2 });
    expect(await viewer.read(`/teams/${former.id}`)).toMatchObject({ memberIds: [], leaderId: null });
    expect((await admin.read("/users?limit=1000")).items.slice(-2)).toMatchObject([
      { phone: "06 1234 5678", qualifications: ["driver", "crew-commander"], deputyId: bob.id, functions: [] },
      { functions: ["copi-leader"], deputyId: null },
    ]);
    expect((await admin.read("/on-call")).items).toMatchObject([
      { userId: bob.id, deputyId: ann.id, startsAt: "2026-07-13T06:00:00.000Z", endsAt: "2026-07-19T22:00:00.000Z" },
    ]);
    expect((await admin.upload("/imports/rosters", file).expect(200)).body.imported).toBe(0);
  });
});
