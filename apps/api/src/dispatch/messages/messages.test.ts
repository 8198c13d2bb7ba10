import { describe, expect, it } from "vitest";
import { dispatchTeam, errorOf, formTeam, openIncident, refusalOf } from "../../testing/factories.ts";
import { startTestServer } from "../../testing/server.ts";

const { coordinator, dispatcher, viewer, addUser, clock } = await startTestServer();

/** An incident with two crews, of which the first has a leader. */
async function scene() {
  const [leader, member, neighbour] = [await addUser("field"), await addUser("field"), await addUser("field")];
  const { team, incident, action } = await dispatchTeam(dispatcher, {
    team: { leaderId: leader.id, memberIds: [member.id] },
  });
  const other = await formTeam(dispatcher, { memberIds: [neighbour.id] });
  await dispatcher.create(`/actions/${action.id}/assignments`, { teamId: other.id });
  return { leader, member, neighbour, team, other, incident, action };
}
const inOverview = async (list, { id }) =>
  (await dispatcher.read("/overview"))[list].filter(({ incidentId }) => incidentId === id);

describe("a message", () => {
  it("that orders a withdrawal is shown to a team that is sent later, and to no other", async () => {
    const { neighbour, team, incident, action } = await scene();
    clock.advance(10);
    const order = { teamIds: [team.id], kind: "withdraw", text: "The roof" };
    const { id } = await coordinator.create("/messages", order);
    const late = await addUser("field");
    const { id: teamId } = await formTeam(dispatcher, { leaderId: late.id });
    expect((await late.read("/field")).messages).toEqual([]);
    await dispatcher.create(`/actions/${action.id}/assignments`, { teamId });
    expect((await late.read("/field")).messages).toMatchObject([
      { id, incidentId: incident.id, text: "The roof", recipients: [] },
    ]);
    expect((await neighbour.read("/field")).messages).toEqual([]);
  });

  it("reaches every team on an incident, and the sender sees who hasn't acknowledged it", async () => {
    const { leader, neighbour, team, other, incident } = await scene();
    const linked = await formTeam(dispatcher, { incidentId: incident.id });
    const phone = await leader.follow("?only=crew");
    const { id } = await coordinator.create("/messages", { incidentId: incident.id, kind: "withdraw" });
    await phone.until(({ event }) => event === "receipt.made");
    expect((await leader.read("/field")).messages).toMatchObject([
      { id, urgent: true, recipients: [{ teamId: team.id }] },
    ]);

    const acknowledge = (who, teamId) => who.post(`/messages/${id}/acknowledge`, { teamId });
    expect(await refusalOf(acknowledge(neighbour, team.id))).toEqual([403, "not-your-team"]);
    await acknowledge(neighbour, other.id).expect(200);
    const firstAt = clock.at();
    clock.advance(10);
    await acknowledge(neighbour, other.id).expect(200);
    await acknowledge(leader, team.id).expect(200);
    expect(await coordinator.read(`/messages/${id}`)).toMatchObject({
      settledAt: null,
      recipients: [
        { teamId: team.id, acknowledgedAt: clock.at() },
        { acknowledgedAt: firstAt },
        { teamId: linked.id, acknowledgedAt: null },
      ],
    });
    expect(await inOverview("receipts", incident)).toMatchObject([{ teamId: linked.id }]);
    expect((await acknowledge(dispatcher, linked.id)).body.settledAt).toBe(clock.at());
    expect(await inOverview("messages", incident)).toEqual([]);
    const then = await viewer.read(`/incidents/${incident.id}?at=${firstAt}`);
    expect(then.receipts.map(({ acknowledgedAt }) => acknowledgedAt)).toEqual([null, firstAt, null]);
    await phone.until(({ event }) => event === "receipt.acknowledged");
    expect(phone.changes().map(({ data }) => data.teamId)).toEqual([team.id, team.id]);
    phone.close();
  });

  it("without an incident is read by its own crew and the desk, and by nobody else", async () => {
    const [member, stranger] = [await addUser("field"), await addUser("field")];
    const team = await formTeam(dispatcher, { memberIds: [member.id] });
    const strangers = await formTeam(dispatcher, { memberIds: [stranger.id] });
    const { id } = await dispatcher.create("/messages", { teamIds: [team.id, team.id], text: "Key under the mat" });
    const texts = await Promise.all(
      [member, dispatcher, stranger, viewer].map(async (who) => (await who.read(`/messages/${id}`)).text),
    );
    expect(texts).toEqual(["Key under the mat", "Key under the mat", undefined, undefined]);
    expect(
      JSON.stringify([await viewer.read("/picture"), await stranger.read(`/teams/${team.id}/messages`)]),
    ).not.toContain('mat"');
    expect((await member.read("/field")).messages).toMatchObject([{ id, text: "Key under the mat" }]);
    expect((await errorOf(stranger.post(`/messages/${id}/acknowledge`, { teamId: strangers.id })))[1]).toBe("teamId");
    clock.advance(13 * 3600);
    expect((await member.read("/field")).messages).toEqual([]);
    expect((await dispatcher.read("/picture")).messages.map((message) => message.id)).not.toContain(id);
  });

  it("goes to other teams only from a leader on their incident", async () => {
    const { leader, member, other, incident } = await scene();
    const far = await formTeam(dispatcher);
    const order = { kind: "roll-call" };
    expect(await refusalOf(member.post("/messages", order))).toEqual([403, "not-team-leader"]);
    expect(await refusalOf(leader.post("/messages", { ...order, teamIds: [far.id] }))).toEqual([
      403,
      "not-team-leader",
    ]);
    expect(await refusalOf(leader.post("/messages", { ...order, fromTeamId: other.id }))).toEqual([
      403,
      "not-your-team",
    ]);
    expect(await refusalOf(viewer.post("/messages", order))).toEqual([403, "forbidden"]);
    await leader.create("/messages", order);
    expect((await leader.read("/field")).messages).toMatchObject([
      { incidentId: incident.id, recipients: [{ teamId: other.id }] },
    ]);
  });

  it("that is entered afterwards is kept, and alarms nobody", async () => {
    const { incident } = await scene();
    clock.advance(600);
    const late = await dispatcher.create("/messages", {
      incidentId: incident.id,
      kind: "withdraw",
      observedAt: clock.at(-300),
    });
    expect(late).toMatchObject({ urgent: false, sentAt: clock.at(-300) });
  });

  it("is refused if it says nothing or would reach nobody", async () => {
    const { id: incidentId } = await openIncident(dispatcher);
    const gone = await formTeam(dispatcher);
    await dispatcher.do(`/teams/${gone.id}/disband`);
    const send = (body) => dispatcher.post("/messages", { text: "Hello", ...body });
    expect(await refusalOf(send({ incidentId }))).toEqual([409, "no-recipients"]);
    expect(await refusalOf(send({ teamIds: [gone.id] }))).toEqual([409, "team-disbanded"]);
    for (const body of [{}, { teamIds: [] }, { teamIds: [99_999] }])
      expect((await errorOf(send(body))).slice(0, 2)).toEqual([400, "teamIds"]);
    expect((await errorOf(send({ incidentId, text: " " })))[1]).toBe("text");
  });

  it("to 200 teams is one message, and follows a merge", async () => {
    const incident = await openIncident(dispatcher);
    const teamIds = [];
    for (let formed = 0; formed < 200; formed++) teamIds.push((await formTeam(dispatcher)).id);
    const { id, recipients } = await dispatcher.create("/messages", {
      incidentId: incident.id,
      teamIds,
      text: "Change channel",
    });
    expect(recipients.map(({ teamId }) => teamId)).toEqual(teamIds);
    const survivor = await openIncident(dispatcher);
    await dispatcher.do(`/incidents/${incident.id}/merge`, { intoId: survivor.id });
    expect(await inOverview("messages", survivor)).toMatchObject([{ id }]);
    expect(await inOverview("receipts", survivor)).toHaveLength(200);
  });
});

describe("a crew's report or request", () => {
  it("stays unread in every desk's overview until someone marks it, and the desk's own report never is", async () => {
    const { member, incident, action } = await scene();
    await dispatcher.create(`/actions/${action.id}/reports`, { text: "Heard by radio" });
    const report = await member.create(`/actions/${action.id}/reports`, { text: "Two residents trapped" });
    const request = await member.create("/messages", { teamIds: [], kind: "request", text: "An aerial" });
    expect(await inOverview("reports", incident)).toMatchObject([{ id: report.id, unread: true }]);
    expect(await inOverview("messages", incident)).toMatchObject([{ id: request.id }]);
    const marks = { reportIds: [report.id], messageIds: [request.id] };
    await member.post("/read-marks", marks).expect(403);
    for (const desk of [dispatcher, coordinator]) await desk.do("/read-marks", marks).then(() => clock.advance(5));
    expect([...(await inOverview("reports", incident)), ...(await inOverview("messages", incident))]).toEqual([]);
    expect((await member.read("/field")).messages).toMatchObject([{ settledAt: clock.at(-10) }]);
  });

  it("that arrives after its incident has closed still reaches the desk", async () => {
    const { member, incident, action } = await scene();
    await dispatcher.do(`/actions/${action.id}/cancel`, {});
    await dispatcher.do(`/incidents/${incident.id}/close`);
    const { id } = await member.create("/messages", {
      teamIds: [],
      incidentId: incident.id,
      text: "It has flared up",
      urgent: true,
    });
    expect((await dispatcher.read("/overview")).messages).toContainEqual(
      expect.objectContaining({ id, incidentId: null, urgent: true }),
    );
  });
});
