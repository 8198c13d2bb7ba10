import { expect, it } from "vitest";
import { errorOf, formTeam, openIncident, point } from "../../testing/factories.ts";
import { at, osmXml } from "../../testing/maps.ts";
import { startTestServer } from "../../testing/server.ts";

const { admin, dispatcher, clock } = await startTestServer();
await admin
  .upload("/imports/map", osmXml({ ways: [[{ highway: "residential" }, [0, 0], [25, 0], [50, 0]]] }))
  .expect(200);
const location = point(...at(0, 0));

const HOUR_MS = 3_600_000;
const destination = { address: "Clinic", location: point(...at(50, 0)) };
const inHours = (hours) => new Date(clock() + hours * HOUR_MS).toISOString();
const book = (fields) => ({ kind: "medical-home", priority: "B", needs: [{ type: "ambulance", count: 1 }], ...fields });

it("says when to send a team for an appointment, and proposes none until then", async () => {
  await formTeam(dispatcher, { type: "ambulance", location });
  const appointmentAt = inHours(4);
  const plan = await dispatcher.read(`/transport-plan?from=${at(0, 0)}&to=${at(50, 0)}&appointmentAt=${appointmentAt}`);
  const { id, actions } = await openIncident(dispatcher, {
    location,
    actions: [book({ destination, appointmentAt, plannedAt: null })],
  });
  expect(actions).toMatchObject([{ destination, appointmentAt, plannedAt: plan.sendAt }]);
  expect(plan.driveSeconds).toBeGreaterThan(300);
  expect(Date.parse(appointmentAt) - Date.parse(plan.pickUpAt)).toBeGreaterThan(plan.driveSeconds * 1000);
  expect([inHours(3), plan.sendAt, plan.pickUpAt].toSorted()).toEqual([inHours(3), plan.sendAt, plan.pickUpAt]);

  const proposed = async () => (await dispatcher.read(`/incidents/${id}/proposal`)).items.length;
  expect(await proposed()).toBe(0);
  clock.advance((Date.parse(plan.sendAt) - clock()) / 1000);
  expect(await proposed()).toBe(1);
});

it("moves the time to send with the appointment, and needs both a destination and an appointment", async () => {
  const [action] = (
    await openIncident(dispatcher, { location, actions: [book({ destination, appointmentAt: inHours(4) })] })
  ).actions;
  const { body } = await dispatcher.patch(`/actions/${action.id}`, { appointmentAt: inHours(5) });
  expect(Date.parse(body.plannedAt) - Date.parse(action.plannedAt)).toBe(HOUR_MS);
  const [status, , message] = await errorOf(dispatcher.patch(`/actions/${action.id}`, { destination: null }));
  expect([status, message]).toEqual([400, "A transport needs both a destination and an appointment"]);
});

it("times a transport that joins an open incident, by itself or with a call", async () => {
  const transport = book({ destination, appointmentAt: inHours(4) });
  const [{ plannedAt }] = (await openIncident(dispatcher, { location, actions: [transport] })).actions;
  const extended = await openIncident(dispatcher, { location, actions: [] });
  await dispatcher.post(`/incidents/${extended.id}/response`, { actions: [transport] }).expect(200);
  const joined = await openIncident(dispatcher, { location, actions: [] });
  const call = (await dispatcher.post("/calls", { location })).body;
  await dispatcher.post(`/calls/${call.id}/attach`, { incidentId: joined.id, actions: [transport] }).expect(200);
  for (const { id } of [extended, joined])
    expect((await dispatcher.read(`/incidents/${id}`)).actions).toMatchObject([{ plannedAt }]);
});
