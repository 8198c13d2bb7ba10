import { expect, it } from "vitest";
import { point } from "../../testing/factories.ts";
import { at, osmXml } from "../../testing/maps.ts";
import { startTestServer } from "../../testing/server.ts";
import { createGazetteerCache } from "../addresses/gazetteer.ts";
import { createGraphCache, openGraph } from "../roads/graph.ts";

const { admin, db, services } = await startTestServer();

const NAME = String.raw`Back\N\t {Lane}`;
const useMap = (length) =>
  admin
    .upload(
      "/imports/map",
      osmXml({
        ways: [
          [
            { highway: "primary", name: NAME, ref: "N 7", old_name: "Old Lane", alt_name: "Low Lane" },
            [0, 0],
            [length, 0],
          ],
        ],
        nodes: [[{ amenity: "school", name: "The Rainbow" }, [1, 0.2]]],
      }),
    )
    .expect(200);
const stored = () => db("snapshots").orderBy("name").select("id", "name");
const labelsFor = async (text) => (await admin.read(`/addresses?q=${text}`)).items.map(({ label }) => label);
const lengthOnAnotherServer = async () =>
  Math.round(openGraph(await createGraphCache(services).fresh()).edges.lengthM[0]);

await useMap(5);

it("stores the map's texts as they are", async () => {
  expect(await db("roads").select("name", "roadNumbers")).toEqual([{ name: NAME, roadNumbers: ["N7"] }]);
  expect(await labelsFor("low lane")).toEqual([NAME]);
});

it("loads the graph and the names at a start, without reading the map", async () => {
  const before = await stored();
  expect(before.map(({ name }) => name)).toEqual(["names", "roads"]);
  expect(await lengthOnAnotherServer()).toBe(556);
  expect((await createGazetteerCache(services).fresh()).hasWord("rainbow")).toBe(true);
  expect(await stored()).toEqual(before);
});

it("finds a place by its new name only, here and after a start, and leaves the map's index alone", async () => {
  const before = await stored();
  const [{ id }] = (await admin.read("/places?type=school")).items;
  await admin.patch(`/places/${id}`, { name: "The Compass", location: point(...at(2, 0.2)) }).expect(200);
  expect([await labelsFor("rainbow"), await labelsFor("compass")]).toEqual([[], ["The Compass"]]);
  const started = await createGazetteerCache(services).fresh();
  expect(["rainbow", "compass"].map((word) => started.withWord(word, 9).length)).toEqual([0, 1]);
  expect(await stored()).toEqual(before);
});

it("builds anew after an import, and when a snapshot is not whole", async () => {
  await useMap(9);
  expect(await lengthOnAnotherServer()).toBe(1001);
  await db("snapshotChunks").delete();
  expect(await lengthOnAnotherServer()).toBe(1001);
  expect(await stored()).toHaveLength(2);
});

it("stores a wide tile, and drops it with its map", async () => {
  for (const tile of ["8/135/128", "8/0/0"]) await admin.get(`/tiles/${tile}?part=base`).expect(200);
  expect(await db("wideTiles").select("z", "x", "y")).toEqual([{ z: 8, x: 135, y: 128 }]);
  await useMap(7);
  expect(await db("wideTiles")).toEqual([]);
});
