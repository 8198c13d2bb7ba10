import { describe, expect, it } from "vitest";
import { dispatchTeam, openIncident, point, refusalOf } from "../../testing/factories.ts";
import { startTestServer } from "../../testing/server.ts";

const server = await startTestServer();
const { dispatcher, viewer, clock } = server;

const HERE = point(4.37, 52);
const CALL = { location: HERE, type: "fall", description: "Fell on the stairs", caller: { name: "Mrs Secret" } };

describe("a call", () => {
  it("waits unprocessed until it opens an incident, with one action for each service", async () => {
    const call = await dispatcher.create("/calls", { ...CALL, address: "Teststraat 1" });
    expect((await dispatcher.read("/picture")).calls).toContainEqual({ ...call, state: "unprocessed" });

    const actions = [{ kind: "medical-home", addressKind: "flat", diagnosis: "Hip" }, { kind: "police" }];
    const incident = await dispatcher.create("/incidents", { location: HERE, callIds: [call.id], actions });
    expect(incident).toMatchObject({
      type: "fall",
      address: "Teststraat 1",
      description: "Fell on the stairs",
      calls: [{ id: call.id, state: "attached" }],
      actions: [
        { kind: "medical-home", state: "pending", priority: "A1", addressKind: "flat", diagnosis: "Hip" },
        { kind: "police", state: "pending", priority: "P2" },
      ],
    });
  });

  it("joins an incident, raising only the actions that it doesn't have open", async () => {
    const incident = await openIncident(dispatcher);
    const call = await dispatcher.create("/calls", CALL);
    await dispatcher.do(`/calls/${call.id}/attach`, {
      incidentId: incident.id,
      actions: [{ kind: "fire" }, { kind: "police" }],
    });
    const { calls, actions } = await dispatcher.read(`/incidents/${incident.id}`);
    expect([calls.length, actions.map(({ kind }) => kind)]).toEqual([1, ["fire", "police"]]);
  });

  it("is dealt with once, also by two dispatchers at the same time", async () => {
    const call = await dispatcher.create("/calls", CALL);
    const open = () => dispatcher.post("/incidents", { location: HERE, callIds: [call.id] });
    expect((await Promise.all([open(), open()])).map(({ status }) => status).sort()).toEqual([201, 409]);
    const dismissal = dispatcher.post(`/calls/${call.id}/dismiss`, { reason: "hoax" });
    expect(await refusalOf(dismissal)).toEqual([409, "call-processed"]);
  });

  it("is dismissed with a reason from the list, and leaves the picture", async () => {
    const { id } = await dispatcher.create("/calls", {});
    await dispatcher.post(`/calls/${id}/dismiss`, { reason: "whim" }).expect(400);
    expect(await dispatcher.do(`/calls/${id}/dismiss`, { reason: "hoax" })).toMatchObject({ dismissReason: "hoax" });
    expect((await dispatcher.read("/picture")).calls.map((call) => call.id)).not.toContain(id);
  });

  it("can be filled in later, but never overwritten", async () => {
    const { id } = await dispatcher.create("/calls", { description: "Help", caller: { phone: "0600" } });
    const { body } = await dispatcher.patch(`/calls/${id}`, { location: HERE, caller: { name: "B" } }).expect(200);
    expect(body).toMatchObject({ location: HERE, description: "Help", caller: { name: "B", phone: "0600" } });
    for (const change of [{ description: "Other" }, { description: null }, { caller: { phone: "0611" } }]) {
      expect(await refusalOf(dispatcher.patch(`/calls/${id}`, change))).toEqual([409, "call-field-set"]);
    }
  });
});

describe("an incident", () => {
  it("is refused whole when one of its actions is wrong", async () => {
    const call = await dispatcher.create("/calls", CALL);
    const { seq } = await dispatcher.read("/picture");
    for (const [action, path] of [
      [{ kind: "plumber" }, "actions.1.kind"],
      [{ kind: "fire", diagnosis: "Burns" }, "actions.1.diagnosis"],
      [{ kind: "medical-road", addressKind: "flat" }, "actions.1.addressKind"],
      [{ kind: "fire", priority: "A1" }, "actions.1.priority"],
    ]) {
      const request = { location: HERE, callIds: [call.id], actions: [{ kind: "police" }, action] };
      expect((await dispatcher.post("/incidents", request).expect(400)).body.errors[0].path).toBe(path);
    }
    expect((await dispatcher.read("/picture")).seq).toBe(seq);
    expect((await dispatcher.read(`/calls/${call.id}`)).state).toBe("unprocessed");
  });

  it("keeps both of two edits to different fields", async () => {
    const { id } = await openIncident(dispatcher);
    await Promise.all([
      dispatcher.patch(`/incidents/${id}`, { title: "Shed fire" }).expect(200),
      dispatcher.patch(`/incidents/${id}`, { description: "Gas bottles" }).expect(200),
    ]);
    expect(await dispatcher.read(`/incidents/${id}`)).toMatchObject({ title: "Shed fire", description: "Gas bottles" });
  });

  it("closes once its actions have a result, and takes new ones only after reopening", async () => {
    const { incident, action } = await dispatchTeam(dispatcher);
    const path = `/incidents/${incident.id}`;
    expect(await refusalOf(dispatcher.post(`${path}/close`))).toEqual([409, "incident-has-open-actions"]);
    await dispatcher.post(`/actions/${action.id}/finish`, { result: "taken-to-hospital" }).expect(400);
    await dispatcher.do(`/actions/${action.id}/finish`, { result: "extinguished" });

    expect(await dispatcher.do(`${path}/close`)).toMatchObject({ state: "closed", closedAt: clock.at() });
    expect((await dispatcher.read("/picture")).incidents.map(({ id }) => id)).not.toContain(incident.id);
    expect(await refusalOf(dispatcher.post(`${path}/actions`, { kind: "fire" }))).toEqual([409, "incident-closed"]);

    expect(await dispatcher.do(`${path}/reopen`)).toMatchObject({ state: "open", closedAt: null });
    await dispatcher.create(`${path}/actions`, { kind: "fire" });
  });

  it("has a log that begins with the call and names who did what", async () => {
    const call = await dispatcher.create("/calls", CALL);
    const { incident } = await dispatchTeam(dispatcher, { callIds: [call.id] });
    const { items } = await dispatcher.read(`/incidents/${incident.id}/log`);
    expect(items.map(({ event }) => event)).toEqual([
      "call.received",
      "incident.opened",
      "call.attached",
      "action.raised",
      "assignment.made",
      "action.started",
    ]);
    expect(new Set(items.map(({ actor }) => actor))).toEqual(new Set(["A dispatcher"]));
  });

  it("is listed newest first, by page and by box", async () => {
    const ids = [];
    for (const lon of [20.1, 20.2, 20.3, 20.5000001])
      ids.push((await openIncident(dispatcher, { location: point(lon, 1) })).id);
    const first = await dispatcher.read("/incidents?bbox=20,0,20.5,2&limit=2");
    const second = await dispatcher.read(`/incidents?bbox=20,0,20.5,2&limit=2&after=${first.next}`);
    expect([...first.items, ...second.items].map(({ id }) => id)).toEqual([ids[2], ids[1], ids[0]]);
    expect(second.next).toBeNull();
  });
});

describe("what is private", () => {
  async function withSecrets(team) {
    const call = await dispatcher.create("/calls", { ...CALL, description: "Secret story" });
    const actions = [{ kind: "medical-road", diagnosis: "Secret illness" }];
    return { call, ...(await dispatchTeam(dispatcher, { callIds: [call.id], actions, team })) };
  }

  async function secretsSeen(client, { call, incident }) {
    const paths = [`/calls/${call.id}`, `/incidents/${incident.id}`, `/incidents/${incident.id}/log`];
    const lists = ["/picture", `/picture?at=${clock.at()}`, "/incidents", `/incidents?knownAt=${clock.at()}`];
    const bodies = await Promise.all([...paths, ...lists].map(client.read));
    return bodies.map((body) => JSON.stringify(body).includes("Secret"));
  }

  it("reaches a dispatcher on every route, and a viewer on none", async () => {
    const job = await withSecrets({ type: "ambulance" });
    expect(await secretsSeen(dispatcher, job)).toEqual(Array(7).fill(true));
    expect(await secretsSeen(viewer, job)).toEqual(Array(7).fill(false));
  });

  it("reaches a crew only while it is sent to that incident", async () => {
    const crew = await server.addUser("field");
    const other = await withSecrets({ type: "ambulance" });
    const own = await withSecrets({ type: "ambulance", memberIds: [crew.id] });
    expect(await secretsSeen(crew, own)).toEqual(Array(7).fill(true));
    expect((await secretsSeen(crew, other)).slice(0, 3)).toEqual([false, false, false]);

    await crew.do(`/teams/${own.team.id}/status`, { status: "available" });
    expect(await secretsSeen(crew, own)).toEqual(Array(7).fill(false));
  });

  it("is stored apart from the rest of each journal entry", async () => {
    const entries = await server.db("journal");
    expect(JSON.stringify(entries.map(({ data }) => data))).not.toContain("Secret");
    expect(JSON.stringify(entries.map(({ privateData }) => privateData))).toContain("Secret illness");
  });
});

describe("a retried request", () => {
  const post = (key, body) => dispatcher.post("/calls", body).set("idempotency-key", key);

  it("stores one call, however often and however fast it comes", async () => {
    const answers = await Promise.all([1, 2, 3].map(() => post("once", { description: "Retried" }).expect(201)));
    expect(new Set(answers.map(({ body }) => body.id)).size).toBe(1);
    expect((await dispatcher.read("/picture")).calls.filter((call) => call.description === "Retried")).toHaveLength(1);
  });

  it("can't use its key for something else, unless it had failed", async () => {
    await post("key", { type: "unknown" }).expect(400);
    await post("key", { type: "fall" }).expect(201);
    expect(await refusalOf(post("key", { type: "stroke" }))).toEqual([409, "key-reused"]);
  });
});
