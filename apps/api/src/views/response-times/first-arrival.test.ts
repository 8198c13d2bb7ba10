import { expect, it } from "vitest";
import { formTeam, openIncident } from "../../testing/factories.ts";
import { startTestServer } from "../../testing/server.ts";

const { dispatcher, viewer, clock } = await startTestServer();

const MINUTE = 60;

/** Starts a new day, and gives the function that reads that day's figures. */
function newDay() {
  const from = clock.advance(24 * 60 * MINUTE);
  return async () => (await viewer.read(`/response-times?source=own&from=${from}&to=${clock.at()}`)).overall;
}

async function takeCall(actions) {
  const call = await dispatcher.create("/calls", {});
  return openIncident(dispatcher, { callIds: [call.id], actions });
}

async function arriveAfter(minutes, action, type = "pump") {
  const team = await formTeam(dispatcher, { type });
  await dispatcher.create(`/actions/${action.id}/assignments`, { teamId: team.id });
  clock.advance(minutes * MINUTE);
  await dispatcher.do(`/teams/${team.id}/status`, { status: "on-scene" });
}

it("counts the arrival on an action that replaced a cancelled one, and judges it late", async () => {
  const figures = newDay();
  const { id, actions } = await takeCall([{ kind: "fire", priority: "P1" }]);
  clock.advance(2 * MINUTE);
  await dispatcher.do(`/actions/${actions[0].id}/cancel`);
  await arriveAfter(12, await dispatcher.create(`/incidents/${id}/actions`, { kind: "fire", priority: "P1" }));
  expect(await figures()).toMatchObject({ calls: 1, total: { medianSeconds: 14 * MINUTE }, judged: 1, withinNorm: 0 });
});

it("takes the first arrival of two incidents that were merged", async () => {
  const figures = newDay();
  const first = await takeCall([{ kind: "medical-home" }]);
  clock.advance(MINUTE);
  const second = await takeCall([{ kind: "medical-road" }]);
  await arriveAfter(4, second.actions[0], "ambulance");
  await arriveAfter(5, first.actions[0], "ambulance");
  await dispatcher.do(`/incidents/${second.id}/merge`, { intoId: first.id });
  expect(await figures()).toMatchObject({ calls: 1, total: { medianSeconds: 5 * MINUTE } });
});

it("counts the minutes before the first action was added", async () => {
  const figures = newDay();
  const { id } = await takeCall([]);
  clock.advance(6 * MINUTE);
  await arriveAfter(5, await dispatcher.create(`/incidents/${id}/actions`, { kind: "fire", priority: "P1" }));
  expect(await figures()).toMatchObject({
    dispatch: { medianSeconds: 6 * MINUTE },
    total: { medianSeconds: 11 * MINUTE },
    withinNorm: 0,
  });
});
