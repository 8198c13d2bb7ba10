import { expect, it } from "vitest";
import { formTeam, openIncident, point } from "../../testing/factories.ts";
import { startTestServer } from "../../testing/server.ts";

const { admin, clock, dispatcher } = await startTestServer();

const WEST = point(4, 52);
const EAST = point(7, 52);
const circle = await admin.create("/regions", { name: "West", shape: { location: WEST, radiusM: 10_000 } });
const region = await admin.create("/regions", { name: "Coast", shape: { regionIds: [circle.id] } });

const note = (incident, text) => dispatcher.create(`/incidents/${incident.id}/notes`, { kind: "note", text });
const overview = () => dispatcher.read(`/overview?region=${region.id}`);
const idsOf = (things) => things.map(({ id }) => id);

/** Gives what a desk of the region hears of some commands. A team is formed last, since every desk hears of that. */
async function heardDuring(act, more = "") {
  const feed = await dispatcher.follow(`?region=${region.id}${more}`);
  await act();
  const last = await formTeam(admin);
  await feed.until(({ entity, id }) => entity === "team" && id === last.id);
  feed.close();
  const messages = feed.messages.filter(({ type, entity }) => type !== "positions" && entity !== "team");
  return messages.map(({ type, event, id }) => (event ? `${event} ${id}` : type));
}

const near = await openIncident(dispatcher, { location: WEST });
const far = await openIncident(dispatcher, { location: EAST });

it("gives a desk its region's incidents and calls, without their histories, and every team", async () => {
  const { id: farTeamId } = await formTeam(admin, { location: EAST });
  const calls = [];
  for (const body of [{ location: WEST }, {}, { location: EAST }]) calls.push(await dispatcher.create("/calls", body));
  await note(near, "Said long ago");

  const seen = await overview();
  expect([idsOf(seen.incidents), idsOf(seen.calls)]).toEqual([[near.id], idsOf(calls.slice(0, 2))]);
  expect(idsOf(seen.teams)).toContain(farTeamId);
  expect(JSON.stringify(seen)).not.toContain("Said long ago");
  expect(idsOf((await dispatcher.read("/overview")).incidents)).toEqual([near.id, far.id]);
  expect(await dispatcher.read(`/overview/count?region=${region.id}`)).toEqual({ inside: 1, outside: 1 });
});

it("sends the region's entries and no others, also to a desk that catches up", async () => {
  const { seq } = await overview();
  const made = {};
  const live = await heardDuring(async () => {
    await note(far, "Elsewhere");
    await dispatcher.create("/calls", { location: EAST });
    made.note = await note(near, "Here");
    made.call = await dispatcher.create("/calls", {});
  });
  const expected = [`note.written ${made.note.id}`, `call.received ${made.call.id}`];
  expect(live).toEqual(expected);
  expect(await heardDuring(async () => {}, `&after=${seq}`)).toEqual(expected);
});

it("sends an incident from beyond the border to a desk that asks for it", async () => {
  const heard = await heardDuring(() => note(far, "Asked for"), `&incidents=${far.id}`);
  expect(heard).toEqual([expect.stringMatching(/^note.written/)]);
});

it("finds a duplicate beyond the border while the call is still being taken", async () => {
  const { items } = await dispatcher.do("/matches", { location: EAST, type: null, receivedAt: clock.at(), phone: "" });
  expect(items.map(({ incidentId }) => incidentId)).toEqual([far.id]);
});

it("tells a desk of an incident that leaves, and resets it when one comes in or a border changes", async () => {
  const [leaving, coming] = [
    await openIncident(dispatcher, { location: WEST }),
    await openIncident(dispatcher, { location: EAST }),
  ];
  const move = (incident, location) => dispatcher.patch(`/incidents/${incident.id}`, { location }).expect(200);
  expect(await heardDuring(() => move(leaving, EAST))).toEqual([`incident.edited ${leaving.id}`]);
  expect(await heardDuring(() => move(near, point(4.001, 52)))).not.toContain("reset");

  for (const act of [() => move(coming, WEST), () => admin.patch(`/regions/${circle.id}`, { name: "W" }).expect(200)]) {
    const feed = await dispatcher.follow(`?region=${region.id}`);
    await act();
    await feed.until(({ type }) => type === "reset");
    feed.close();
  }
  expect(idsOf((await overview()).incidents)).toEqual([near.id, coming.id]);
});

it("sends signals, closures and plumes from anywhere, and from then on the plume's incident", async () => {
  const team = await formTeam(admin, { location: EAST });
  const release = { unNumber: "1005", location: EAST, releaseKgPerS: 1, releaseHeightM: 1 };
  const weather = { windFromDeg: 270, windMPerS: 3, stability: "D", terrain: "rural" };
  const heard = await heardDuring(async () => {
    await admin.create(`/teams/${team.id}/signals`, {});
    await dispatcher.create("/drawings", { type: "blocked-road", geometry: EAST, incidentId: far.id });
    await admin.create(`/incidents/${far.id}/plumes`, { ...release, ...weather });
  });
  expect(heard.map((each) => each.split(" ")[0])).toEqual(
    expect.arrayContaining(["signal.raised", "drawing.added", "plume.made"]),
  );
  const seen = await overview();
  expect([seen.signals.length, seen.drawings.length, seen.plumeHistory.length]).toEqual([1, 1, 1]);
  expect(idsOf(seen.incidents)).toContain(far.id);
  expect(await heardDuring(() => dispatcher.patch(`/incidents/${far.id}`, { title: "Leak" }).expect(200))).toEqual([
    `incident.edited ${far.id}`,
  ]);
});

it("sends the positions near the region, and of a far team once it works there", async () => {
  const [local, remote] = [await formTeam(admin, { location: WEST }), await formTeam(admin, { location: EAST })];
  const { actions } = await openIncident(dispatcher, { location: WEST, actions: [{ kind: "fire" }] });
  const feed = await dispatcher.follow(`?region=${region.id}`);
  await feed.until(({ type }) => type === "positions");
  const observedAt = clock.advance(10);
  const hasFixOf = (team) => (message) =>
    message.items?.some((item) => item.teamId === team.id && item.observedAt === observedAt);

  await admin.do(`/teams/${remote.id}/positions`, [{ location: EAST, observedAt }]);
  await admin.do(`/teams/${local.id}/positions`, [{ location: WEST, observedAt }]);
  await feed.until(hasFixOf(local));
  expect(feed.messages.some(hasFixOf(remote))).toBe(false);

  await dispatcher.create(`/actions/${actions[0].id}/assignments`, { teamId: remote.id });
  await feed.until(hasFixOf(remote));
  feed.close();
});

it("refuses a region that doesn't exist", async () => {
  await dispatcher.get("/overview?region=999").expect(404);
  await expect(dispatcher.follow("?region=999")).rejects.toThrow("404");
});
