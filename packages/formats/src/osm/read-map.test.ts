import type { Box } from "@gripboard/contract";
import { describe, expect, it } from "vitest";
import { asXml, multipolygon, node, read, rectangle, tagsOf, way } from "../testing/maps.ts";

const inARow = (...ids: number[]) => ids.map((id) => node(id, id, 52));
const street = { highway: "residential" };
const water = { natural: "water" };

const outlines = ({ of }: Awaited<ReturnType<typeof read>>) =>
  of("shape").map(({ geometry }) =>
    (geometry.type === "MultiPolygon" ? geometry.coordinates : [geometry.coordinates]).map((rings) =>
      rings.map((ring) => ring.join(" ")),
    ),
  );

describe("roads", () => {
  it("end on both sides of a bollard, while the drawn street goes on", async () => {
    const { of } = await read([...inARow(1, 3), node(2, 2, 52, { barrier: "bollard" }), way(1, [1, 2, 3], street)]);
    expect(of("road").map(({ nodeIds }) => nodeIds.join())).toEqual(["1,0", "0,3"]);
    expect(of("road").map(({ coordinates }) => coordinates.join(" "))).toEqual(["1,52 2,52", "2,52 3,52"]);
    expect(of("shape")).toHaveLength(1);
  });

  it("don't join at a barrier between two ways", async () => {
    const block = node(2, 2, 52, { barrier: "block" });
    const { of } = await read([way(1, [1, 2], street), way(2, [2, 3], street), ...inARow(1, 3), block]);
    expect(of("road").map(({ nodeIds }) => nodeIds.join())).toEqual(["1,0", "0,3"]);
  });

  it("are split where nodes are missing, without a warning", async () => {
    const { of, warnings } = await read([...inARow(1, 2, 4, 6, 7), way(1, [1, 2, 3, 4, 5, 6, 6, 7], street)]);
    expect(of("road").map(({ nodeIds }) => nodeIds.join())).toEqual(["1,2", "6,7"]);
    expect(warnings).toEqual([]);
  });

  it("go by their number where they have no name", async () => {
    const { of } = await read([...inARow(1, 2), way(1, [1, 2], { highway: "motorway", ref: "A13" })]);
    expect(of("road")).toMatchObject([{ name: "A13" }]);
  });
});

describe("shapes", () => {
  it.each([
    ["highway=steps", "street", "path", "LineString"],
    ["highway=trunk_link", "street", "trunk", "LineString"],
    ["waterway=ditch", "waterway", "stream", "LineString"],
    ["railway=tram", "rail", "tram", "LineString"],
    ["building=yes landuse=retail", "building", null, "Polygon"],
    ["waterway=riverbank", "water", null, "Polygon"],
    ["natural=wood building=no", "land", "forest", "Polygon"],
  ])("draw %s on the layer %s", async (tags, layer, name, type) => {
    const { of } = await read(rectangle(1, [0, 0, 1, 1], tagsOf(tags)));
    expect(of("shape")).toMatchObject([{ layer, class: name, geometry: { type } }]);
  });

  it("join a lake's shores in any direction, and wind its island the other way", async () => {
    const corners = rectangle(1, [0, 0, 9, 9]).slice(0, 4);
    const shores = [way(1, [1, 2]), way(2, [1, 4, 3]), way(3, [3, 2])];
    const map = await read([
      ...corners,
      ...shores,
      ...rectangle(10, [2, 2, 3, 3]),
      multipolygon(1, [1, 2, 3], [10], water),
    ]);
    expect(outlines(map)).toEqual([[["0,0 9,0 9,9 0,9 0,0", "2,2 2,3 3,3 3,2 2,2"]]]);
  });

  it("give each hole to the smallest ring around it", async () => {
    const rings = [1, 2, 3, 4].flatMap((n) => rectangle(n * 10, [n, n, 10 - n, 10 - n]));
    const [parts] = outlines(await read([...rings, multipolygon(1, [10, 30], [40, 20], water)]));
    expect(parts?.map((part) => part.map((ring) => ring.slice(0, 3)))).toEqual([
      ["1,1", "2,2"],
      ["3,3", "4,4"],
    ]);
  });

  it("keep two rings apart that touch at a corner", async () => {
    const nodes = [node(1, 0, 0), node(2, 1, 0), node(3, 1, 1), node(4, 2, 1), node(5, 2, 2)];
    const ways = [way(1, [1, 2, 3]), way(2, [3, 1]), way(3, [3, 4, 5]), way(4, [5, 3])];
    const map = await read([...nodes, ...ways, multipolygon(1, [1, 2, 3, 4], [], water)]);
    expect(outlines(map)).toEqual([[["1,1 2,1 2,2 1,1"], ["0,0 1,0 1,1 0,0"]]]);
  });

  it("leave out an area whose outline is cut, but keep its address", async () => {
    const tags = tagsOf("building=yes addr:street=Markt addr:housenumber=1");
    const map = await read([...inARow(1, 2, 3), way(1, [1, 2, 3, 4, 1], tags), multipolygon(1, [1, 2], [], water)]);
    expect(map.items).toMatchObject([{ kind: "address", location: [expect.any(Number), 52] }]);
    expect(map.skipped).toBe(2);
    expect(map.warnings).toHaveLength(1);
  });
});

describe("sites", () => {
  it("put a building's addresses at its centre", async () => {
    const tags = tagsOf("building=yes addr:place=Steg addr:housenumber=9;11 addr:postcode=9497");
    const { of } = await read(rectangle(1, [4.37, 52, 4.3702, 52.0001], tags));
    const address = { kind: "address", street: "Steg", postcode: "9497", city: null, location: [4.3701, 52.00005] };
    expect(of("address")).toEqual([
      { ...address, houseNumber: "9" },
      { ...address, houseNumber: "11" },
    ]);
  });

  it("put a school in its building and not in the courtyard", async () => {
    const rings = [...rectangle(10, [0, 0, 10, 10]), ...rectangle(20, [4, 2, 9, 8])];
    const { of } = await read([...rings, multipolygon(5, [10], [20], { amenity: "school" })]);
    expect(of("place")).toMatchObject([{ sourceKey: "r5", location: [2, 5] }]);
  });

  it.each([
    ["amenity=fire_station", { type: "station", service: "fire" }],
    ["amenity=police", { type: "station", service: "police" }],
    ["emergency=ambulance_station", { type: "station", service: "medical" }],
    ["amenity=hospital", { type: "hospital", service: null }],
    ["amenity=social_facility social_facility=nursing_home", { type: "care-home" }],
    ["railway=station", { kind: "landmark", name: "Noord" }],
    ["shop=bakery", { kind: "landmark", name: "Noord" }],
    ["bridge:name=Hambrug", { kind: "landmark", name: "Hambrug" }],
    ["place=hamlet", { kind: "district", class: "village", boundary: null }],
  ])("make one item of %s", async (tags, item) => {
    expect((await read([node(1, 4, 52, tagsOf(`${tags} name=Noord`))])).items).toMatchObject([item]);
  });

  it("have names that PostgreSQL can store", async () => {
    const { items } = await read([node(1, 4, 52, { shop: "yes", name: `A\0B${"c".repeat(500)}` })]);
    expect(items).toMatchObject([{ name: `AB${"c".repeat(198)}` }]);
  });
});

describe("districts", () => {
  const boundary = (level: number) => tagsOf(`boundary=administrative admin_level=${level} name=Delft`);

  it("merge a town's node with the smallest boundary of its name", async () => {
    const { of } = await read([
      node(1, 2, 2, { place: "city", name: "Delft" }),
      ...rectangle(10, [0, 0, 9, 9], boundary(8)),
      ...rectangle(20, [1, 1, 5, 5], boundary(10)),
    ]);
    expect(of("district")).toMatchObject([{ class: "city", location: [2, 2] }]);
    expect(of("district")[0]?.boundary?.coordinates.join()).toBe("1,1,5,1,5,5,1,5,1,1");
  });

  it("leave out provinces, and boundaries of which a part is missing", async () => {
    const { items } = await read([
      ...rectangle(10, [0, 0, 9, 9], boundary(4)),
      multipolygon(1, [10, 99], [], boundary(8)),
    ]);
    expect(items).toEqual([]);
  });
});

describe("a box", () => {
  const box: Box = [4, 4, 6, 6];

  it("keeps whole what crosses or surrounds it, and drops what only passes by", async () => {
    const { items } = await read(
      [
        node(1, 0, 5),
        node(2, 9, 5),
        node(3, 5, 0),
        way(1, [1, 2], { waterway: "canal", name: "crosses" }),
        way(2, [1, 3], { waterway: "canal", name: "passes" }),
        ...rectangle(10, [0, 0, 9, 9], { landuse: "forest", name: "surrounds" }),
        ...rectangle(20, [3, 3, 7, 7]),
        multipolygon(1, [10], [20], { ...water, name: "has it in a hole" }),
        node(4, 6, 6, { shop: "yes", name: "on the corner" }),
        node(5, 7, 5, { shop: "yes", name: "outside" }),
      ],
      box,
    );
    const names = new Set(items.map((item) => "name" in item && item.name));
    expect(names).toEqual(new Set(["crosses", "surrounds", "on the corner"]));
  });
});

it("gives batches of at most 2,000 items, with progress that rises to 1", async () => {
  const hydrants = Array.from({ length: 4500 }, (_, index) => node(index + 1, 4, 52, { emergency: "fire_hydrant" }));
  const { batches } = await read(asXml(hydrants));
  const progress = batches.map((batch) => batch.progress);

  expect(batches.map(({ items }) => items.length).filter(Boolean)).toEqual([2000, 2000, 500]);
  expect(progress).toEqual(progress.toSorted((a, b) => a - b));
  expect(progress[0]).toBeLessThan(0.1);
  expect(progress.at(-1)).toBe(1);
});
