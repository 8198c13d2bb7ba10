import { likelyDoubles } from "@gripboard/contract";
import { describe, expect, it } from "vitest";
import { dispatchTeam, errorOf, formTeam, openIncident, point, refusalOf } from "../../testing/factories.ts";
import { at, osmXml } from "../../testing/maps.ts";
import { startTestServer } from "../../testing/server.ts";

const { admin, coordinator, dispatcher, viewer, addUser, clock } = await startTestServer();
await admin
  .upload("/imports/map", osmXml({ ways: [[{ highway: "residential" }, [0, 0], [25, 0], [50, 0]]] }))
  .expect(200);

const add = ({ id }, body, who = dispatcher) => who.create(`/incidents/${id}/persons`, body);
const edit = async ({ id }, body) => (await dispatcher.patch(`/persons/${id}`, body).expect(200)).body;
const registerOf = async ({ id }, who = dispatcher) => (await who.read(`/incidents/${id}/persons?limit=1000`)).items;
const headcount = ({ id }, query = "") => viewer.read(`/incidents/${id}/headcount${query}`);

describe("the register", () => {
  it("counts who is accounted for, now, then, and as it was then known", async () => {
    const incident = await openIncident(dispatcher);
    const [resident, casualty] = [await add(incident, { name: "Resident A" }), await add(incident, { triage: "T1" })];
    expect([resident.whereabouts, casualty.whereabouts]).toEqual(["missing", "on-scene"]);
    clock.advance(60);
    const foundAt = clock.at();
    clock.advance(60);
    await edit(resident, { triage: "T3", observedAt: foundAt });
    await edit(casualty, { whereabouts: "dead" });
    expect(await headcount(incident)).toEqual({
      registered: 2,
      accountedFor: 2,
      byTriage: { T3: 1 },
      byWhereabouts: { "on-scene": 1, dead: 1 },
    });
    expect(await headcount(incident, `?at=${foundAt}`)).toMatchObject({ accountedFor: 2, byTriage: { T1: 1, T3: 1 } });
    expect(await headcount(incident, `?knownAt=${foundAt}`)).toMatchObject({ registered: 2, accountedFor: 1 });
  });

  it("makes one person of one tag, and keeps the latest triage whichever phone arrives first", async () => {
    const incident = await openIncident(dispatcher);
    const times = [1, 2, 3, 4].map(() => {
      clock.advance(60);
      return clock.at();
    });
    await add(incident, { tag: "A-12", triage: "T2", name: "Man in a red coat", observedAt: times[1] });
    await add(incident, { tag: "a 12", triage: "T2", observedAt: times[3] });
    await add(incident, { tag: "A12", triage: "T1", observedAt: times[2] });
    await add(incident, { tag: "a12", triage: "T3", name: "Resident B", place: "Stairs", observedAt: times[0] });
    expect(await registerOf(incident)).toMatchObject([
      { tag: "A-12", triage: "T2", name: "Man in a red coat / Resident B", place: "Stairs" },
    ]);
    expect((await headcount(incident, `?at=${times[2]}`)).byTriage).toEqual({ T1: 1 });
    const other = await add(incident, { tag: "B1" });
    expect((await errorOf(dispatcher.patch(`/persons/${other.id}`, { tag: "a-12" })))[2]).toMatch(
      /Another person has this tag/,
    );
  });

  it("takes a building's list from a file, and nobody twice when it is added again", async () => {
    const incident = await openIncident(dispatcher);
    const file =
      "Bewoners De Proef\r\n\r\nKamer;Voornaam;Tussenvoegsel;Achternaam\r\n1.01;Een;de;Proef\r\n1.02;;;\r\n1.03;Twee;;Proef\r\n1.03;Twee;;Proef\r\n";
    const { persons } = (await dispatcher.upload("/person-files", file).expect(200)).body;
    expect(persons.map(({ name, place }) => `${place} ${name}`)).toEqual([
      "1.01 Een de Proef",
      "1.03 Twee Proef",
      "1.03 Twee Proef",
    ]);
    const addList = (list) => dispatcher.do(`/incidents/${incident.id}/person-lists`, { persons: list });
    expect(await addList(persons)).toEqual({ added: 3, known: 0 });
    expect(await addList([...persons, { tag: "7" }, { tag: "7" }])).toEqual({ added: 1, known: 4 });
    expect(await addList(persons)).toEqual({ added: 0, known: 3 });
    expect((await dispatcher.upload("/person-files", "room\n1\n")).status).toBe(400);
    expect((await dispatcher.upload("/person-files", "name\n".repeat(300_000))).status).toBe(413);
    expect(
      (await dispatcher.post(`/incidents/${incident.id}/person-lists`, { persons: Array(2001).fill({ name: "A" }) }))
        .status,
    ).toBe(400);
  });

  it("loses nobody and adds nobody twice when a list, a crew and a join speak of the same people", async () => {
    const incident = await openIncident(dispatcher);
    const persons = [
      { name: "Found", place: "1" },
      { name: "Man", tag: "12" },
      { name: "Wife", tag: "12" },
      { name: "Listed", tag: "5" },
    ];
    const addList = async () => (await dispatcher.do(`/incidents/${incident.id}/person-lists`, { persons })).added;
    const dead = await add(incident, { tag: "5", whereabouts: "dead" });
    expect(await addList()).toBe(3);
    const [, found] = await registerOf(incident);
    await edit(found, { place: "Corridor", tag: "F2", isFound: true });
    expect(await addList()).toBe(0);
    expect(await add(incident, { tag: "5", isFound: true })).toMatchObject({
      id: dead.id,
      name: "Listed",
      whereabouts: "dead",
    });
    await dispatcher.do(`/persons/${(await add(incident, { tag: "F1" })).id}/join`, { intoId: found.id });
    expect(await add(incident, { tag: "F1", triage: "T2" })).toMatchObject({ id: found.id, triage: "T2" });
    expect((await registerOf(incident)).map(({ name }) => name)).toEqual(["Listed", "Found", "Man", "Wife"]);
  });

  it("follows a merge, shows likely doubles, and sends what is said of a joined double to the one person", async () => {
    const [incident, other] = [await openIncident(dispatcher), await openIncident(dispatcher)];
    const found = await add(other, { name: "proef, een", tag: "9", triage: "T2" });
    clock.advance(5);
    const listed = await add(incident, { name: "Één Proef", place: "1.01" });
    await dispatcher.do(`/incidents/${other.id}/merge`, { intoId: incident.id });
    expect(likelyDoubles(await registerOf(other)).map((pair) => pair.map(({ id }) => id))).toEqual([
      [found.id, listed.id],
    ]);
    for (const _ of [1, 2]) await dispatcher.do(`/persons/${found.id}/join`, { intoId: listed.id });
    await edit(found, { triage: "T1" });
    expect(await registerOf(incident)).toMatchObject([
      { id: listed.id, name: "Één Proef", tag: "9", triage: "T1", whereabouts: "on-scene" },
    ]);
    clock.advance(5);
    expect((await headcount(incident, `?at=${clock.at()}`)).registered).toBe(1);
  });

  it("shows names to the desk, to medical crews and to whoever entered them, and to others numbers", async () => {
    const [fire, medic, elsewhere] = [await addUser("field"), await addUser("field"), await addUser("field")];
    const { incident } = await dispatchTeam(dispatcher, { team: { leaderId: fire.id } });
    await formTeam(dispatcher, { type: "ambulance", leaderId: medic.id, incidentId: incident.id });
    await dispatchTeam(dispatcher, { team: { leaderId: elsewhere.id } });
    const feed = await fire.follow();
    const person = await add(incident, { name: "Hidden Name", place: "Room 4", tag: "1" });
    await add(incident, { name: "Own Entry" }, fire);
    await feed.until(({ event }) => event === "person.added");

    const namesFor = async (who) => (await registerOf(incident, who)).map(({ name }) => name);
    expect(await namesFor(medic)).toEqual(["Hidden Name", "Own Entry"]);
    expect(await namesFor(fire)).toEqual([undefined, "Own Entry"]);
    expect((await medic.read("/field")).persons[0].name).toBe("Hidden Name");
    const paths = ["/field", "/picture", `/incidents/${incident.id}`, `/incidents/${incident.id}/log`];
    const seen = JSON.stringify([
      feed.messages,
      await Promise.all(paths.map(fire.read)),
      await add(incident, { tag: "1" }, fire),
    ]);
    expect([seen.includes("Room 4"), seen.includes("Hidden Name")]).toEqual([true, false]);
    for (const who of [viewer, elsewhere])
      expect(JSON.stringify(await registerOf(incident, who))).not.toMatch(/Hidden|Own|Room|"tag"/);
    expect(await refusalOf(elsewhere.patch(`/persons/${person.id}`, { triage: "T1" }))).toEqual([
      403,
      "not-your-incident",
    ]);
  });

  it.each([
    ["missing", "open"],
    ["home", "closed"],
  ])("with someone %s leaves an incident %s when its last job is finished", async (whereabouts, state) => {
    const { incident, action, team } = await dispatchTeam(dispatcher);
    await dispatcher.do(`/teams/${team.id}/round`, { actionIds: [action.id] });
    await add(incident, { name: "Resident C", whereabouts });
    await dispatcher.do(`/actions/${action.id}/done`, { result: "extinguished" });
    expect((await viewer.read(`/incidents/${incident.id}`)).state).toBe(state);
  });

  it("can be what a centre's occupancy follows", async () => {
    const incident = await openIncident(dispatcher);
    const centre = await coordinator.create(`/incidents/${incident.id}/centres`, {
      kind: "shelter",
      name: "Hall",
      location: incident.location,
      capacity: 9,
    });
    const occupancy = async () =>
      (await viewer.read(`/incidents/${incident.id}`)).occupancyHistory.map((each) => each.occupancy);
    const first = await add(incident, { centreId: centre.id });
    expect(await occupancy()).toEqual([0]);
    await coordinator.patch(`/centres/${centre.id}`, { followsRegister: true }).expect(200);
    await add(incident, { centreId: centre.id });
    await edit(first, { triage: "T3" });
    expect(await edit(first, { whereabouts: "home" })).toMatchObject({ centreId: null });
    expect(await occupancy()).toEqual([0, 1, 2, 1]);
  });
});

it("proposes hospitals by free places and drive time, and an ambulance's statuses move its patient", async () => {
  const hospitalAt = (x) =>
    admin.create("/places", { type: "hospital", name: `At ${x}`, location: point(...at(x, 0)) });
  const [near, unknown, far] = [await hospitalAt(10), await hospitalAt(25), await hospitalAt(50)];
  const incident = await openIncident(dispatcher, {
    location: point(...at(0, 0)),
    actions: [{ kind: "medical-road" }],
  });
  const team = await formTeam(dispatcher, { type: "ambulance" });
  const { id: assignmentId } = await dispatcher.create(`/actions/${incident.actions[0].id}/assignments`, {
    teamId: team.id,
  });
  for (const { id } of [near, far])
    await dispatcher.create(`/incidents/${incident.id}/hospital-offers`, { hospitalId: id, places: { T1: 1 } });
  const [first, second] = [await add(incident, { triage: "T1" }), await add(incident, { triage: "T1" })];
  const proposed = async ({ id }) =>
    (await dispatcher.read(`/persons/${id}/hospitals?assignmentId=${assignmentId}`)).items.map(
      ({ name, freePlaces }) => [name, freePlaces],
    );
  expect(await proposed(first)).toEqual([
    [near.name, 1],
    [far.name, 1],
    [unknown.name, null],
  ]);
  await dispatcher.do(`/persons/${first.id}/transport`, { assignmentId, hospitalId: near.id });
  expect(await proposed(second)).toEqual([
    [far.name, 1],
    [unknown.name, null],
    [near.name, 0],
  ]);

  async function after(report) {
    clock.advance(60);
    await dispatcher.do(`/teams/${team.id}/status`, report);
    return (await registerOf(incident)).map(({ whereabouts, hospitalId }) => [whereabouts, hospitalId]);
  }
  expect(await after({ status: "transporting", hospitalId: far.id })).toEqual([
    ["in-transport", far.id],
    ["on-scene", null],
  ]);
  expect((await after({ status: "at-hospital" }))[0]).toEqual(["hospital", far.id]);
  expect((await after({ status: "available" }))[0]).toEqual(["hospital", far.id]);
  expect(await refusalOf(dispatcher.post(`/persons/${second.id}/transport`, { assignmentId }))).toEqual([
    409,
    "assignment-over",
  ]);
});
