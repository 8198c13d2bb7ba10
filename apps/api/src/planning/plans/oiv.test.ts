import { beforeEach, describe, expect, it } from "vitest";
import { point } from "../../testing/factories.ts";
import { crsOf, geoJson, savedByGdal, zipOf } from "../../testing/gis-files.ts";
import { hasProgram } from "../../testing/programs.ts";
import { startTestServer } from "../../testing/server.ts";

const { admin, db } = await startTestServer();
beforeEach(async () => {
  await db("planItems").delete();
  await db("plans").delete();
});

const at = (east, north = 0) => point(120_000 + east, 480_000 + north);
const box = (east, half) => ({
  type: "MultiPolygon",
  coordinates: [
    [
      [
        [-1, -1],
        [1, -1],
        [1, 1],
        [-1, 1],
        [-1, -1],
      ].map(([x, y]) => at(east + x * half, y * half).coordinates),
    ],
  ],
});

const own = { formelenaam: "Ice Works", object_id: 4 };
const ground = { ...own, bouwlaag_id: 9, bouwlaag: 1 };
const stock = { omschrijving: "Ammoniak", hoeveelheid: 800, eenheid: "kg", opslag_id: 2, id: 3 };
const threat = { id: 1, soort: "Laadpaal EV", opmerking: "Hall", rotatie: null, geometry: at(2) };
const entrance = { id: 1, soort: "Brandweeringang", rotatie: -45, geometry: at(3) };
const circle = { soort: "geen of lichte schade" };

const VIEWS = {
  view_objectgegevens: [
    { id: 4, formelenaam: "Ice Works", basisreg_identifier: "1", typeobject: "Evenement B", geometry: at(0) },
  ],
  view_bouwlagen: [1, 2].map((gid) => ({ ...own, gid, id: 9, bouwlaag: 1, geometry: box(0, 10) })),
  view_ingang_bouwlaag: [1, 2].map((gid) => ({ ...ground, ...entrance, gid })),
  view_dreiging_bouwlaag: [{ ...ground, ...threat }],
  view_gevaarlijkestof_bouwlaag: [{ ...ground, ...stock, vn_nr: "1005", geometry: at(1) }],
  view_schade_cirkel_bouwlaag: [{ ...ground, ...stock, ...circle, vn_nr: "1005", geometry: box(9, 60) }],
};

const alive = { self_deleted: "infinity" };
const gone = { self_deleted: "2024-05-01T10:00:00" };
const TABLES = {
  object: [
    { id: 4, formelenaam: "Ice Works", ...alive, geometry: at(0) },
    { id: 5, formelenaam: "Razed", ...gone, geometry: at(900) },
  ],
  historie: [
    { id: 1, object_id: 4, status: "in gebruik", typeobject: "Evenement B", datum_aangemaakt: "2024-01-01" },
    { id: 2, object_id: 4, status: "concept", datum_aangemaakt: "2023-01-01" },
  ],
  terrein: [{ id: 1, object_id: 4, geometry: box(0, 50) }],
  bouwlagen: [{ id: 9, bouwlaag: 1, geometry: box(0, 10) }],
  ingang: [
    { ...entrance, bouwlaag_id: 9, ...alive },
    { ...entrance, id: 2, bouwlaag_id: 9, ...gone },
  ],
  dreiging: [{ ...threat, bouwlaag_id: 9 }],
  gevaarlijkestof_opslag: [{ id: 2, bouwlaag_id: 9, geometry: at(1) }],
  gevaarlijkestof: [{ ...stock, gevaarlijkestof_vnnr_id: 7 }],
  gevaarlijkestof_vnnr: [{ id: 7, vn_nr: "1005" }],
  gevaarlijkestof_schade_cirkel: [{ id: 1, gevaarlijkestof_id: 3, straal: 60, ...circle }],
};

const fileOf = (name, rows) => geoJson(rows, { name, crs: crsOf(28_992) });
const filesOf = (layers, ending = "") =>
  Object.fromEntries(Object.entries(layers).map(([name, rows]) => [name + ending, fileOf(name, rows)]));
const zipped = (layers) => zipOf(filesOf(layers, ".geojson"));
const merged = (layers) =>
  geoJson(Object.entries(layers).flatMap(([layer, rows]) => rows.map((row) => ({ layer, ...row }))));

const upload = async (file) => (await admin.upload("/imports/plans", file).expect(200)).body;
const plans = async () =>
  Promise.all((await db("plans").orderBy("id").pluck("id")).map((id) => admin.read(`/plans/${id}`)));

async function expectIceWorks() {
  const [plan, ...others] = await plans();
  expect([plan, others]).toMatchObject([{ name: "Ice Works", status: "in-use", type: "event" }, []]);
  const byType = (a, b) => (a.type ?? a.kind).localeCompare(b.type ?? b.kind);
  expect(plan.items.filter(({ kind }) => kind !== "terrain").sort(byType)).toMatchObject([
    { type: "fire-entrance", floor: 0, rotationDeg: 315, label: null },
    { kind: "floor", floor: 0 },
    {
      kind: "substance",
      floor: 0,
      unNumber: "1005",
      quantity: 800,
      unit: "kg",
      circles: [{ radiusM: 60, kind: "light" }],
    },
    { type: "threat", floor: 0, label: "Laadpaal EV · Hall" },
  ]);
}

describe.each([
  ["views", VIEWS],
  ["tables", TABLES],
])("OIV's %s", (_, layers) => {
  it("give the plan from a zip of GeoJSON files, and the same from one merged file", async () => {
    expect(await upload(zipped(layers))).toMatchObject({ imported: 1, warnings: [] });
    await expectIceWorks();
    expect(await upload(merged(layers))).toMatchObject({ imported: 0, skipped: 1 });
  });

  it.runIf(hasProgram("ogr2ogr"))("give the plan from a GeoPackage", async () => {
    await upload(await savedByGdal(filesOf(layers), "gpkg", "-lco", "FID=fid", "-unsetFid"));
    await expectIceWorks();
  });
});

it("takes the views one at a time, and leaves what is on the site when the floors' view comes", async () => {
  const files = Object.values(filesOf(VIEWS));
  expect((await upload(files[3])).warnings[0].message).toContain("The objects' layer (view_objectgegevens) is missing");
  for (const file of files) await upload(file);
  await expectIceWorks();
  await upload(fileOf("view_dreiging_ruimtelijk", [{ ...own, id: 2, soort: "Gastank", geometry: at(30) }]));
  await upload(files[3]);
  expect((await plans())[0].items.filter(({ type }) => type === "threat")).toHaveLength(2);
});

it("keeps a plan and its hazards whatever their values are, and doesn't call a fence a route", async () => {
  const odd = { omschrijving: null, vn_nr: " geen vn nummer", gevi_nr: "geen", eenheid: "ton", bouwlaag: 3 };
  const fence = { type: "MultiLineString", coordinates: [[at(0).coordinates, at(9).coordinates]] };
  const { warnings } = await upload(
    zipped({
      view_objectgegevens: [{ ...VIEWS.view_objectgegevens[0], typeobject: "Haven" }],
      view_gevaarlijkestof_bouwlaag: [{ ...ground, ...stock, ...odd }],
      view_schade_cirkel_bouwlaag: [{ ...ground, ...stock, soort: "gifwolk", geometry: box(1, 70) }],
      view_bereikbaarheid: [{ ...own, id: 1, soort: "hekwerk", geometry: fence }],
      view_contactpersoon: [
        {
          ...own,
          id: 1,
          soort: "BHV",
          telefoonnummer: "0100",
          dagen: "om de week",
          tijdvakbegin: "2000-01-01T08:30:00",
        },
        { ...own, id: 2, telefoonnummer: null },
      ],
    }),
  );
  expect(await plans()).toMatchObject([
    {
      particulars: "(typeobject: Haven)",
      contacts: [{ role: "BHV (dagen: om de week)", from: "08:30" }],
      items: [
        {
          label: "Gevaarlijke stof (eenheid: ton)",
          quantity: 800,
          unNumber: null,
          floor: 2,
          whereabouts: "gifwolk 70 m",
        },
        { type: "other-line", label: "hekwerk" },
        { kind: "floor", floor: 2 },
      ],
    },
  ]);
  expect(warnings.map(({ code }) => code)).toEqual(
    expect.arrayContaining(["plan-hazard-without-point", "plan-floors-missing", "plan-part-left-out"]),
  );
});

it("gives a shared floor to each object on it, and archives a plan that has been deleted there", async () => {
  const object = [TABLES.object[0], { id: 6, formelenaam: "Next Door", ...alive, geometry: at(20) }];
  const terrein = [...TABLES.terrein, { id: 2, object_id: 6, geometry: box(20, 15) }];
  await upload(zipped({ ...TABLES, object, terrein }));
  expect((await plans()).map(({ items }) => items.filter(({ kind }) => kind === "substance").length)).toEqual([1, 1]);
  await upload(zipped({ ...TABLES, object: [{ ...object[0], ...gone }] }));
  expect((await plans())[0].status).toBe("archived");
});

it("keeps the hazards on a floor that has no outline, and those that an export can't tie to their object", async () => {
  const { view_objectgegevens, view_dreiging_bouwlaag } = VIEWS;
  await upload(zipped({ view_objectgegevens, view_dreiging_bouwlaag }));
  await upload(fileOf("view_dreiging_ruimtelijk", [{ ...own, id: 2, soort: "Gastank", geometry: at(2) }]));
  expect((await plans())[0].items.filter(({ type }) => type === "threat")).toHaveLength(2);

  await upload(zipped(TABLES));
  const { bouwlagen: _, ...withoutFloors } = TABLES;
  await upload(zipped(withoutFloors));
  await expectIceWorks();
});
