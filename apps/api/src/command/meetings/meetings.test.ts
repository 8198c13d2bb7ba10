import { afterAll, describe, expect, it } from "vitest";
import { errorOf, openIncident, refusalOf } from "../../testing/factories.ts";
import { gatewayAt, startReceiver } from "../../testing/receiver.ts";
import { startTestServer } from "../../testing/server.ts";

const { admin, coordinator, dispatcher, viewer, anonymous, addUser, clock } = await startTestServer();
const sms = await startReceiver();
afterAll(sms.close);

const inMinutes = (minutes) => new Date(clock() + minutes * 60_000).toISOString();
const whole = ({ id }) => coordinator.read(`/incidents/${id}`);

it("a command team meets again and again, and its decisions name it", async () => {
  const incident = await openIncident(dispatcher);
  const path = `/incidents/${incident.id}`;
  await coordinator.create(`${path}/grip`, { level: 1, reason: "Large" });
  for (const minutes of [10, 20])
    await coordinator.do(`${path}/next-meeting`, { team: "copi", plannedAt: inMinutes(minutes) });
  clock.advance(60);
  const first = await coordinator.create(`${path}/meetings`, { team: "copi", attendees: "All officers" });
  expect(await refusalOf(coordinator.post(`${path}/meetings`, { team: "copi" }))).toEqual([409, "meeting-in-progress"]);
  const decision = await coordinator.create(`${path}/notes`, {
    kind: "decision",
    text: "Evacuate",
    meetingId: first.id,
  });
  expect(decision.team).toBe("copi");
  clock.advance(600);
  expect((await coordinator.post(`/meetings/${first.id}/end`, { nextAt: inMinutes(-1) })).status).toBe(400);
  await coordinator.do(`/meetings/${first.id}/end`, { nextAt: inMinutes(30) });
  expect(await whole(incident)).toMatchObject({
    convenings: [{ convenedAt: first.heldAt }],
    meetings: [
      { id: first.id, endedAt: clock.at() },
      { plannedAt: inMinutes(30), heldAt: null },
    ],
  });

  const forgotten = await coordinator.create(`${path}/meetings`, { team: "copi", observedAt: inMinutes(-10.5) });
  expect(forgotten.plannedAt).toBeNull();
  expect((await viewer.read(`${path}?knownAt=${first.heldAt}`)).meetings).toMatchObject([
    { id: first.id, endedAt: null },
  ]);
});

it("a team has one meeting in progress and one planned after a merge", async () => {
  const [incident, other] = [await openIncident(dispatcher), await openIncident(dispatcher)];
  for (const { id } of [incident, other]) {
    await coordinator.create(`/incidents/${id}/meetings`, { team: "copi" });
    await coordinator.do(`/incidents/${id}/next-meeting`, { team: "copi", plannedAt: inMinutes(30) });
  }
  await dispatcher.do(`/incidents/${other.id}/merge`, { intoId: incident.id });
  expect((await whole(incident)).meetings.map(({ endedAt }) => endedAt)).toEqual([null, null, clock.at(), clock.at()]);
});

describe("a task", () => {
  const ownTitles = async (who) => (await who.read("/tasks")).items.map(({ title }) => title);

  it("stands in its owner's list, pages them once when it turns overdue, and again for a new deadline", async () => {
    await admin.patch("/paging", { gateway: gatewayAt(sms) }).expect(200);
    const [owner, other] = [await addUser("field"), await addUser("field")];
    await admin.patch(`/users/${owner.id}`, { phone: "+31600000001", functions: ["copi-police"] }).expect(200);
    const { id } = await openIncident(dispatcher);
    const create = (body) => coordinator.create(`/incidents/${id}/tasks`, body);
    await create({ title: "Count the cars", ownerId: owner.id });
    const task = await create({ title: "Arrange buses", functionCode: "copi-police", dueAt: inMinutes(5) });
    expect(task.state).toBe("open");
    expect([await ownTitles(owner), await ownTitles(other)]).toEqual([["Arrange buses", "Count the cars"], []]);
    expect(JSON.stringify(await viewer.read(`/incidents/${id}/tasks`))).not.toContain("buses");

    for (const pages of [1, 2]) {
      clock.advance(300);
      await expect.poll(() => sms.requests.length, { timeout: 30_000 }).toBe(pages);
      const [lockScreen, secret] = JSON.parse(sms.requests.at(-1).text).text.split("#");
      expect(lockScreen).toMatch(/^A task of yours is overdue http/);
      expect((await anonymous.read(`/page-links/${secret}`)).text).toBe("Arrange buses");
      await coordinator.patch(`/tasks/${task.id}`, { dueAt: inMinutes(5) }).expect(200);
      expect((await anonymous.read(`/page-links/${secret}`)).isOver).toBe(true);
    }
    expect(await refusalOf(other.post(`/tasks/${task.id}/finish`))).toEqual([403, "forbidden"]);
    for (const _ of [1, 2]) expect((await owner.do(`/tasks/${task.id}/finish`)).state).toBe("done");
    expect(await refusalOf(coordinator.post(`/tasks/${task.id}/finish`, { state: "dropped" }))).toEqual([
      409,
      "already-ended",
    ]);
    expect(await ownTitles(owner)).toEqual(["Count the cars"]);
    expect((await coordinator.do(`/tasks/${task.id}/reopen`)).state).toBe("open");
  });

  it("has one owner that exists", async () => {
    const path = `/incidents/${(await openIncident(dispatcher)).id}/tasks`;
    const twoOwners = { title: "A", ownerId: coordinator.id, functionCode: "mayor" };
    expect((await errorOf(coordinator.post(path, twoOwners)))[2]).toMatch(/Give one owner/);
    expect((await coordinator.post(path, { title: "A", ownerId: 99_999 })).status).toBe(400);
    const { id } = await coordinator.create(path, { title: "A", ownerId: coordinator.id });
    expect((await coordinator.patch(`/tasks/${id}`, { functionCode: "mayor" })).body).toMatchObject({ ownerId: null });
  });

  it("comes from an administrator's checklist once, also after a merge", async () => {
    const item = {
      code: "sandbags",
      labels: { en: "Order sandbags" },
      disasterType: "16",
      functionCode: "rot-fire",
      dueSeconds: 600,
    };
    await admin.create("/lookups/checklist-items", item);
    await admin.create("/lookups/checklist-items", { code: "always", labels: { en: "Always" } });
    const [incident, other] = [await openIncident(dispatcher), await openIncident(dispatcher)];
    const bring = ({ id }) => coordinator.do(`/incidents/${id}/checklist`, { codes: ["sandbags"] });
    expect(await bring(other)).toEqual({ added: 1 });
    await dispatcher.do(`/incidents/${other.id}/merge`, { intoId: incident.id });
    expect(await bring(incident)).toEqual({ added: 0 });
    expect((await whole(incident)).tasks).toMatchObject([
      { title: "Order sandbags", functionCode: "rot-fire", dueAt: inMinutes(10) },
    ]);
  });
});
