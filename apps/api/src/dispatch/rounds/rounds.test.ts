import { describe, expect, it } from "vitest";
import { formTeam, openIncident, openTree, point, refusalOf } from "../../testing/factories.ts";
import { startTestServer } from "../../testing/server.ts";

const { dispatcher, admin, clock, addUser } = await startTestServer();

const give = (team, actionIds, more) => dispatcher.post(`/teams/${team.id}/round`, { actionIds, ...more });
const roundOf = async ({ id }) => (await dispatcher.read(`/teams/${id}/round`)).actionIds;
const reread = ({ id }) => dispatcher.read(`/incidents/${id}`);

async function workOf(team) {
  const { teams, assignments } = await dispatcher.read("/picture");
  const { status, assignmentId } = teams.find(({ id }) => id === team.id);
  return [status, assignments.find(({ id }) => id === assignmentId)?.actionId];
}

/** A pump with a crew and a round of three trees. */
async function startRound() {
  const crew = await addUser("field");
  const team = await formTeam(dispatcher, { memberIds: [crew.id] });
  const trees = [await openTree(dispatcher), await openTree(dispatcher), await openTree(dispatcher)];
  const ids = trees.map(({ actions }) => actions[0].id);
  await give(team, ids).expect(200);
  const finish = (id, observedAt) => crew.post(`/actions/${id}/done`, { result: "resolved", observedAt });
  return { crew, team, trees, ids, finish };
}

describe("a round", () => {
  it("hands its jobs to the team's service with their urgency, and sends the team to the first", async () => {
    const { crew, team, trees, ids } = await startRound();
    expect((await Promise.all(trees.map(reread))).map(({ actions }) => actions[0])).toMatchObject([
      { kind: "fire", priority: "P3", state: "in-progress" },
      { kind: "fire", priority: "P3", state: "pending" },
      { kind: "fire", priority: "P3", state: "pending" },
    ]);
    await give(team, ids).expect(200);
    expect(await workOf(team)).toEqual(["assigned", ids[0]]);
    expect((await crew.read("/field")).round.map(({ actionId }) => actionId)).toEqual(ids);
  });

  it("goes on when the crew finishes a job, which closes its incident unless something else is open", async () => {
    const { team, trees, ids, finish } = await startRound();
    await dispatcher.create(`/incidents/${trees[1].id}/actions`, { kind: "police" });
    await finish(ids[0]).expect(200);
    await finish(ids[0]).expect(200);
    expect(await workOf(team)).toEqual(["en-route", ids[1]]);
    await finish(ids[1]).expect(200);
    await finish(ids[2]).expect(200);
    expect((await Promise.all(trees.map(reread))).map(({ state }) => state)).toEqual(["closed", "open", "closed"]);
    expect([await roundOf(team), await workOf(team)]).toEqual([[], ["available", undefined]]);
  });

  it("takes the jobs that a crew did without a connection at their own times, and replays", async () => {
    const { team, trees, ids, finish } = await startRound();
    const times = [1, 2].map(() => {
      clock.advance(600);
      return clock.at();
    });
    clock.advance(600);
    for (const [index, at] of times.entries()) await finish(ids[index], at).expect(200);
    expect([(await reread(trees[0])).closedAt, (await reread(trees[1])).closedAt]).toEqual(times);
    const { rounds } = await dispatcher.read(`/picture?at=${times[0]}`);
    expect(rounds.find(({ teamId }) => teamId === team.id).actionIds).toEqual(ids.slice(1));
  });

  it("lets no crew finish what isn't its own round's", async () => {
    const [{ finish }, other] = [await startRound(), await startRound()];
    expect(await refusalOf(finish(other.ids[0]))).toEqual([403, "forbidden"]);
  });

  it("is left for something urgent, also from the scene, and resumed afterwards", async () => {
    const { team, trees, ids } = await startRound();
    await dispatcher.do(`/teams/${team.id}/status`, { status: "on-scene" });
    const [fire] = (await openIncident(dispatcher)).actions;
    const { items } = await dispatcher.read(`/actions/${fire.id}/candidates?divertible=true`);
    expect(items.map(({ teamId }) => teamId)).toContain(team.id);
    await dispatcher.create(`/actions/${fire.id}/assignments`, { teamId: team.id, divert: true });
    expect([(await reread(trees[0])).actions[0].state, await roundOf(team)]).toEqual(["pending", ids]);
    await dispatcher.do(`/actions/${fire.id}/finish`, { result: "extinguished" });
    expect(await workOf(team)).toEqual(["assigned", ids[0]]);
  });

  it("loses a job that is cancelled, held or served by another team", async () => {
    const { team, ids } = await startRound();
    await dispatcher.do(`/actions/${ids[1]}/hold`, { reason: "Dark" });
    await dispatcher.create(`/actions/${ids[2]}/assignments`, { teamId: (await formTeam(dispatcher)).id });
    expect(await roundOf(team)).toEqual([ids[0]]);
    await dispatcher.do(`/actions/${ids[0]}/cancel`, {});
    expect(await roundOf(team)).toEqual([]);
  });

  it("isn't given another round's job, unless it is to take that over", async () => {
    const { team, ids } = await startRound();
    const other = await formTeam(dispatcher);
    expect(await refusalOf(give(other, [ids[2]]))).toEqual([409, "action-in-round"]);
    expect(await refusalOf(give(other, [ids[0]], { takeOver: true }))).toEqual([409, "action-not-pending"]);
    await give(other, [ids[2]], { takeOver: true }).expect(200);
    expect([await roundOf(team), await roundOf(other)]).toEqual([ids.slice(0, 2), [ids[2]]]);
  });

  it("ends when its team goes out of service or is disbanded, and its jobs wait again", async () => {
    const [broken, gone] = [await startRound(), await startRound()];
    await dispatcher.do(`/teams/${broken.team.id}/status`, { status: "out-of-service" });
    await dispatcher.do(`/teams/${gone.team.id}/status`, { status: "out-of-service" });
    await admin.do(`/teams/${gone.team.id}/disband`);
    const { rounds, actions } = await dispatcher.read("/picture");
    expect(rounds.filter(({ teamId }) => [broken.team.id, gone.team.id].includes(teamId))).toEqual([]);
    expect(actions.filter(({ id }) => broken.ids.includes(id)).map(({ state }) => state)).toEqual([
      "pending",
      "pending",
      "pending",
    ]);
  });

  it("leaves a merged job on one round only", async () => {
    const [one, two] = [await startRound(), await startRound()];
    await dispatcher.do(`/incidents/${one.trees[1].id}/merge`, { intoId: one.trees[2].id });
    expect(await roundOf(one.team)).toEqual([one.ids[0], one.ids[2]]);
    await dispatcher.do(`/incidents/${one.trees[2].id}/merge`, { intoId: two.trees[1].id });
    expect([await roundOf(one.team), await roundOf(two.team)]).toEqual([[one.ids[0]], two.ids]);
  });

  it("is proposed with the more urgent first, and then by the least driving", async () => {
    const team = await formTeam(dispatcher);
    const eastBy = async (km, priority = "P3") =>
      (await openTree(dispatcher, { location: point(5 + km / 68, 52), actions: [{ kind: "civil-defence", priority }] }))
        .actions[0].id;
    const [three, one, urgent, two] = [await eastBy(3), await eastBy(1), await eastBy(4, "P2"), await eastBy(2)];
    const proposal = await dispatcher.read(`/teams/${team.id}/round/proposal?actionIds=${[three, one, urgent, two]}`);
    expect(proposal.actionIds).toEqual([urgent, three, two, one]);
  });
});
