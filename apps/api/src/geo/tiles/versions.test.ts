import { expect, it } from "vitest";
import { point } from "../../testing/factories.ts";
import { at, osmXml } from "../../testing/maps.ts";
import { startTestServer } from "../../testing/server.ts";

const { admin, services } = await startTestServer();

await admin.upload(
  "/imports/map",
  osmXml({ ways: [[{ highway: "residential", name: "Long Street" }, [0, 0], [5, 0]]] }),
);

it("keeps the base tiles and the address index when a hydrant is edited, and finds a school that is added", async () => {
  const location = point(...at(1, 0));
  const { id } = await admin.create("/places", { type: "hydrant", name: "Long Street", location });
  const before = { ...(await admin.read("/maps")), index: await services.gazetteer.fresh() };
  await admin.patch(`/places/${id}`, { capacityLPerMin: 1500 }).expect(200);
  const after = await admin.read("/maps");
  expect(after.baseTileVersion).toBe(before.baseTileVersion);
  expect(after.tileVersion).not.toBe(before.tileVersion);
  expect(await services.gazetteer.fresh()).toBe(before.index);

  await admin.create("/places", { type: "school", name: "The Rainbow", location });
  expect((await admin.read("/addresses?q=rainbow")).items).toHaveLength(1);
});
