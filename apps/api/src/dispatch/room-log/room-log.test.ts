import { expect, it } from "vitest";
import { errorOf, openIncident, refusalOf } from "../../testing/factories.ts";
import { startTestServer } from "../../testing/server.ts";

const { dispatcher, viewer, clock, addUser } = await startTestServer();

const inMinutes = (minutes) => clock.at(minutes * 60);

it("keeps a note in the picture until it is done, and in the log for good", async () => {
  const { id } = await dispatcher.create("/room-notes", { text: "Ring the depot", remindAt: inMinutes(10) });
  const whileOpen = inMinutes(0);
  await dispatcher.patch(`/room-notes/${id}`, { remindAt: inMinutes(20) }).expect(200);
  expect((await dispatcher.read("/picture")).roomNotes).toMatchObject([{ id, remindAt: inMinutes(20) }]);
  expect(JSON.stringify(await viewer.read("/picture"))).not.toContain("depot");
  expect(await refusalOf(viewer.get("/room-notes"))).toEqual([403, "forbidden"]);

  clock.advance(60);
  await dispatcher.do(`/room-notes/${id}/finish`);
  await (await addUser("dispatcher", "Too late")).do(`/room-notes/${id}/finish`);
  expect((await dispatcher.read("/picture")).roomNotes).toEqual([]);
  expect((await dispatcher.read(`/picture?at=${whileOpen}`)).roomNotes).toMatchObject([{ id, doneAt: null }]);
  expect((await dispatcher.read("/room-notes")).items).toMatchObject([
    { text: "Ring the depot", doneBy: "A dispatcher" },
  ]);
});

it("records who accepted a shift, and gives them the incidents of the dispatcher who leaves", async () => {
  const [leaving, coming] = [await addUser("dispatcher", "Day"), await addUser("dispatcher", "Night")];
  const incidents = [await openIncident(dispatcher), await openIncident(dispatcher)];
  const incidentIds = incidents.map(({ id }) => id);
  await leaving.do(`/incidents/${incidentIds[0]}/dispatcher`, { userId: leaving.id });
  expect(await coming.create("/handovers", { incidentIds, fromId: leaving.id })).toMatchObject({
    author: "Night",
    handover: { from: "Day", incidentIds },
  });
  expect((await dispatcher.read("/picture")).incidents.map((each) => each.dispatcher)).toEqual(["Night", null]);
  expect(await errorOf(leaving.post(`/incidents/${incidentIds[0]}/dispatcher`, { userId: viewer.id }))).toEqual([
    400,
    "userId",
    "That user can't dispatch",
  ]);
});
