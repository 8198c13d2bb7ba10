import { expect, it } from "vitest";
import { point, polygon, refusalOf, square } from "../../testing/factories.ts";
import { startTestServer } from "../../testing/server.ts";

const { admin, coordinator } = await startTestServer();

const exported = async (query = "") =>
  JSON.parse((await coordinator.get(`/plans.geojson${query}`).buffer().expect(200)).text);
const upload = async (file, query = "") =>
  (await admin.upload(`/imports/plans${query}`, JSON.stringify(file, null, 1)).expect(200)).body;

/** All of a plan that isn't this server's own bookkeeping. */
async function contentOf(id) {
  const { id: _, updatedAt, hasPrivateInfo, items, ...fields } = await coordinator.read(`/plans/${id}`);
  return { ...fields, items: items.map(({ id, ...item }) => item) };
}

const plan = await coordinator.create("/plans", {
  name: "Café “De Proef”",
  location: point(5.0001234, 52.0007654),
  type: "event",
  registerId: "0503100000012345",
  particulars: "Two\nlines",
  mostPeople: 80,
  mostDependent: 5,
  matrixCode: "998",
  changeKind: "update",
  handlerId: coordinator.id,
  finisherId: coordinator.id,
  validFrom: "2026-01-01",
  validTo: "2027-06-30",
  privateInfo: { code: "5150" },
  presence: [{ days: [5, 6], from: "22:00", to: "04:00", people: 80, dependent: 5, note: "Guests" }],
  contacts: [{ role: "Owner", phone: "000 0101" }],
});
for (const item of [
  { kind: "terrain", geometry: square(3), label: "Yard" },
  { kind: "building", geometry: square(1), registerId: "0503" },
  { kind: "floor", geometry: polygon([0, 0], [1, 0], [0, 1]), floor: -1, label: "Cellar" },
  ...["fire-entrance", "key-tube", "gas-valve", "staging-spot", "threat"].map((type) => ({
    kind: "symbol",
    type,
    floor: -1,
    rotationDeg: 45,
    geometry: point(5.0000011, 52.0000019),
  })),
  {
    kind: "symbol",
    type: "access-route",
    geometry: {
      type: "LineString",
      coordinates: [
        [5, 52],
        [5.001, 52.001],
      ],
    },
  },
  {
    kind: "substance",
    geometry: point(5.0002, 52.0002),
    floor: -1,
    unNumber: "0004",
    geviCode: "268",
    ericCard: "2-42",
    label: "Picrate",
    quantity: 1.125,
    unit: "m3",
    state: "gas-liquid",
    advice: "Keep wet",
    whereabouts: "Shed",
    circles: [
      { radiusM: 20, kind: "heavy" },
      { radiusM: 75.5, kind: "light" },
    ],
  },
])
  await coordinator.create(`/plans/${plan.id}/items`, item);
const original = await contentOf(plan.id);

it("exports with IMROI's names, in RD too", async () => {
  const { crs, features } = await exported("?crs=rd");
  const inLayer = (layer) => features.filter(({ properties }) => properties.layer === layer);
  expect(crs.properties.name).toContain("28992");
  expect(inLayer("object")).toMatchObject([
    {
      properties: { formelenaam: plan.name, typeobject: "Evenement", status: "concept", pers_nietz_max: 5 },
      geometry: { coordinates: [expect.closeTo(128_420, -2), expect.closeTo(445_890, -2)] },
    },
  ]);
  expect(inLayer("gevaarlijkestof")[0].properties).toMatchObject({
    vn_nr: "0004",
    eenheid: "m3",
    bouwlaag_id: inLayer("bouwlagen")[0].properties.id,
  });
  expect(inLayer("gevaarlijkestof_schade_cirkel").map(({ properties }) => properties.straal)).toEqual([20, 75.5]);
});

it.each(["wgs84", "rd"])(
  "gives the same plans after export and import in %s, and leaves private information alone",
  async (crs) => {
    const file = await exported(`?crs=${crs}`);
    expect(await upload(file)).toEqual({ imported: 0, skipped: 1, warnings: [] });

    await coordinator.patch(`/plans/${plan.id}`, { name: "Changed", contacts: [], validTo: null }).expect(200);
    await coordinator.create(`/plans/${plan.id}/items`, { kind: "building", geometry: square(2) });
    expect(await upload(file, "?dryRun=true")).toMatchObject({ imported: 1, preview: { counts: { plan: 1 } } });
    expect((await contentOf(plan.id)).name).toBe("Changed");
    expect(await upload(file)).toMatchObject({ imported: 1 });
    expect(await contentOf(plan.id)).toEqual(original);
    expect(await coordinator.read(`/plans/${plan.id}/private-info`)).toEqual({ privateInfo: { code: "5150" } });
  },
);

it("leaves the layers that a file doesn't have, and a whole plan of which one feature is flawed", async () => {
  const file = await exported();
  expect(await upload({ ...file, features: file.features.slice(0, 1) })).toMatchObject({ imported: 0 });
  const flawed = await upload(JSON.parse(JSON.stringify(file).replace('"m3"', '"barrels"').replace("Yard", "Court")));
  expect(flawed).toMatchObject({
    imported: 0,
    skipped: 1,
    warnings: [{ message: expect.stringContaining('"barrels" can\'t be read as eenheid') }],
  });
  expect(await contentOf(plan.id)).toEqual(original);
  expect(await refusalOf(admin.upload("/imports/plans", JSON.stringify(file).slice(0, -200)))).toEqual([
    400,
    "bad-file",
  ]);
});

it("keeps what a file has no column or layer for, and names a hazard that it takes off", async () => {
  const file = await exported();
  const without = (layer) => file.features.filter(({ properties }) => properties.layer !== layer);
  const thinned = without("gevaarlijkestof_schade_cirkel").map(
    ({ properties: { hoeveelheid, eenheid, bouwlaag_id, ...properties }, ...rest }) => ({ ...rest, properties }),
  );
  expect(await upload({ ...file, features: thinned })).toMatchObject({ imported: 0 });
  expect(await upload(JSON.parse(JSON.stringify(file).replace('"gevaarlijkestof"', '"gevaarlijkstof"')))).toEqual({
    imported: 0,
    skipped: 1,
    warnings: [],
  });

  const { id } = await coordinator.create(`/plans/${plan.id}/items`, {
    kind: "substance",
    label: "Cyanide",
    geometry: point(5, 52),
  });
  expect((await upload(file)).warnings).toMatchObject([
    { message: expect.stringMatching(/no longer has them: Cyanide.$/) },
  ]);
  await coordinator.delete(`/plan-items/${id}`).expect(404);
  expect(await contentOf(plan.id)).toEqual(original);
});

it("makes the plan anew where it is missing", async () => {
  const file = await exported("?crs=rd");
  await coordinator.delete(`/plans/${plan.id}`).expect(200);
  await upload(file);
  const [{ id }] = (await coordinator.read("/plans")).items;
  expect(await contentOf(id)).toEqual(original);
});

it("reads another system's file, by its names, and knows its plans the second time", async () => {
  const feature = (properties, geometry = null) => ({ type: "Feature", properties, geometry });
  const spot = { type: "MultiPoint", coordinates: [[155_000, 463_000]] };
  const features = [
    feature(
      {
        ID: "7",
        FormeleNaam: "Toren",
        STATUS: "In Gebruik",
        pers_max: "12",
        datum_geldig_tot: "31-12-2030",
        plus_info: "1234",
        teamlid_behandeld_id: 3,
      },
      spot,
    ),
    feature(
      { id: 1, object_id: 7, bouwlaag: 2 },
      {
        type: "Polygon",
        coordinates: [
          [
            [155_000, 463_000],
            [155_010, 463_000],
            [155_010, 463_010],
            [155_000, 463_000],
          ],
        ],
      },
    ),
    feature({ id: 1, bouwlaag_id: 1, vn_nr: 1203, hoeveelheid: "2,5", eenheid: "Liter" }, spot),
    feature({
      laag: "objecten.aanwezig",
      object_id: 7,
      dagen: "ma t/m vr",
      tijdvakbegin: "8:00:00",
      tijdvakeind: "17.30",
      aantal: 9,
    }),
    feature({ layer: "ingang", object_id: 8, type: "Neveningang" }, spot),
  ];
  const result = await upload({ type: "FeatureCollection", features });
  expect(result).toMatchObject({ imported: 1, skipped: 1, warnings: { length: 3 } });
  expect((await upload({ type: "FeatureCollection", features })).imported).toBe(0);
  expect((await coordinator.read("/plans?near=5.38720621,52.1551744&radiusM=1")).items).toMatchObject([
    {
      name: "Toren",
      current: true,
      mostPeople: 12,
      validTo: "2030-12-31T23:00:00.000Z",
      hasPrivateInfo: false,
      presence: [{ days: [1, 2, 3, 4, 5], from: "08:00", to: "17:30", people: 9 }],
      items: [{ unNumber: "1203", floor: 2, quantity: 2.5, unit: "litre" }],
    },
  ]);
});
