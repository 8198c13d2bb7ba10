import { existsSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { formTeam, point, refusalOf } from "../../testing/factories.ts";
import { at, osmXml } from "../../testing/maps.ts";
import { startTestServer } from "../../testing/server.ts";

const { admin, dispatcher, viewer } = await startTestServer();

const listed = async (type) => (await viewer.read(`/places?limit=1000&type=${type}`)).items;
const upload = async (file, query = "") => (await admin.upload(`/imports/places${query}`, file).expect(200)).body;
const importMap = (nodes) =>
  admin.upload("/imports/map", osmXml({ ways: [[{ highway: "residential" }, [0, 0], [9, 0]]], nodes })).expect(200);

it("keeps edits and removals over a new map, and follows it in the rest", async () => {
  const school = (name, x) => [{ amenity: "school", name }, [x, 1]];
  const hydrant = [{ emergency: "fire_hydrant" }, [1, 0]];
  await importMap([school("First", 1), school("Second", 2), school("Third", 3), hydrant]);
  const [first, second] = await listed("school");
  const [{ id }] = await listed("hydrant");
  await admin.patch(`/places/${first.id}`, { name: "Renamed", location: first.location }).expect(200);
  await admin.delete(`/places/${second.id}`).expect(200);
  await admin.patch(`/places/${id}`, { capacityLPerMin: 1500 }).expect(200);

  await importMap([school("First", 5), school("Second", 2), school("Third again", 3)]);
  expect(await listed("school")).toMatchObject([
    { name: "Renamed", location: point(...at(5, 1)) },
    { name: "Third again" },
  ]);
  expect((await viewer.read(`/water-sources?near=${at(0, 0)}`)).items).toMatchObject([
    { id, capacityLPerMin: 1500, metres: 111 },
  ]);
  expect((await viewer.read("/addresses?q=Second")).items).toEqual([]);
});

it("doesn't take a station from under its team", async () => {
  const { id } = await admin.create("/places", {
    name: "Post",
    type: "station",
    service: "fire",
    location: point(7, 50),
  });
  await formTeam(dispatcher, { stationId: id });
  expect(await refusalOf(admin.delete(`/places/${id}`))).toEqual([409, "place-in-use"]);
});

it("imports a Dutch spreadsheet in RD, and updates the second time", async () => {
  const lines = [
    "Bluswater 2026",
    "Naam;Soort;X;Y;Capaciteit (m3/h)",
    "Put 1;Geboorde put;155000;463000;90",
    ";waterkelder;155.100,0;463.000,0;",
    "Vijver;;155200;463000;veel",
    "Sloot;;;;",
  ];
  expect(await upload(lines.join("\r\n"), "?type=open-water&dryRun=true")).toMatchObject({ imported: 2, skipped: 2 });
  expect((await upload(lines.join("\r\n"), "?type=open-water")).warnings).toMatchObject([
    { row: 3, code: "rows-far-from-map" },
    { row: 5, message: 'Skipped the row whose capacity is no plain number: "veel".' },
    { row: 6, message: 'Skipped the row without a usable position: "Sloot".' },
  ]);
  expect((await upload(lines.join("\n").replace("155000;463000;90", "155050;463000;120"))).imported).toBe(1);
  expect(await listed("well,cistern")).toMatchObject([
    { name: "Put 1", capacityLPerMin: 2000 },
    { name: null, type: "cistern" },
  ]);
  expect(await refusalOf(admin.upload("/imports/places", "name,lat,lon\nA,52,5\n"))).toEqual([400, "bad-file"]);
});

it("keeps every one of several hydrants that are named after their street", async () => {
  const rows = [
    "name,lat,lon,capacity",
    "Dorpsstraat,52.7,5.1,500",
    "Dorpsstraat,52.7007,5.1,1000",
    "Dorpsstraat,52.7014,5.1,2000",
  ];
  const counts = [];
  for (const lines of [rows.slice(0, 2), rows, rows])
    counts.push((await upload(`${lines.join("\n")}\n`, "?type=hydrant")).imported);
  expect(counts).toEqual([1, 2, 0]);
  expect((await viewer.read("/places?q=dorpsstraat")).items.map(({ capacityLPerMin }) => capacityLPerMin)).toEqual([
    500, 1000, 2000,
  ]);
});

const STATIONS = `${process.env.GRIPBOARD_TEST_DATA}/stations`;

it.skipIf(!existsSync(STATIONS)).each([
  ["ziekenhuizen.geojson", "type=hospital", 89, "Academisch Ziekenhuis Maastricht"],
  ["ambulancestandplaatsen.geojson", "type=station&service=medical", 280, "Amsterdam (post noord)"],
  ["kazernes-rijnmond.json", "type=station&service=fire", 61, "Kazerne Maassluis"],
])("imports %s, once", async (name, query, count, example) => {
  const file = readFileSync(`${STATIONS}/${name}`);
  expect((await upload(file, `?${query}`)).imported).toBe(count);
  expect((await upload(file, `?${query}`)).imported).toBe(0);
  expect((await viewer.read(`/places?q=${example}`)).items).toHaveLength(1);
});
