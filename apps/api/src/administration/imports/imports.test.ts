import { describe, expect, it } from "vitest";
import { formTeam, point, polygon, square } from "../../testing/factories.ts";
import { at, osmXml } from "../../testing/maps.ts";
import { startTestServer } from "../../testing/server.ts";
import { workbook } from "../../testing/workbook.ts";

const { admin, anonymous, db } = await startTestServer();

const upload = async (kind, file) => (await admin.upload(`/imports/${kind}`, file).expect(200)).body;
const refusal = async (kind, file) => (await admin.upload(`/imports/${kind}`, file).expect(400)).body;
const all = async (list) => (await admin.read(`/${list}${list.includes("?") ? "&" : "?"}limit=1000`)).items;
const csv = (...lines) => `${lines.join("\n")}\n`;
const features = (...list) =>
  JSON.stringify({
    type: "FeatureCollection",
    features: list.map(([properties, geometry]) => ({ type: "Feature", properties, geometry })),
  });

describe("the same departments", () => {
  const dutch =
    "Korpsen 2026;;;;\r\n;;;;\r\n CODE ;Naam;Dienst;Breedtegraad;Lengtegraad\r\nD1; ’t Coö ;Brandweer;52,01;4,36\r\n;;;;\r\n";
  const fields = { code: "D1", name: "’t Coö", service: "fire" };

  it("are imported from a clean file", async () => {
    expect(await upload("departments", csv("code,name,service,lat,lon", "D1,’t Coö,fire,52.01,4.36"))).toEqual({
      imported: 1,
      skipped: 0,
      warnings: [],
    });
    expect(await all("departments")).toMatchObject([{ ...fields, location: point(4.36, 52.01) }]);
  });

  it.each([
    ["Dutch CSV with a mark", `\uFEFF${dutch}`],
    ["Windows-1252", Buffer.from(dutch.replace("’", "\x92"), "latin1")],
    ["UTF-16 with tabs", Buffer.from(`\uFEFF${dutch.replaceAll(";", "\t").replaceAll("\n", "")}`, "utf16le")],
    [
      "a workbook",
      workbook({
        Empty: [],
        List: [["Korpsen"], [], ["Code", "Naam", "Dienst", "Lat", "Lon"], ["D1", "’t Coö", "fire", 52.01, 4.36]],
      }),
    ],
    ["a JSON list", JSON.stringify([{ ...fields, latitude: "52.01", longitude: 4.36 }])],
    ["the API's own list", JSON.stringify({ items: [{ ...fields, location: point(4.36, 52.01) }], next: null })],
    ["GeoJSON", features([fields, point(4.36, 52.01)])],
  ])("are found unchanged in %s", async (_, file) => {
    expect(await upload("departments?dryRun=true", file)).toMatchObject({
      imported: 0,
      skipped: 1,
      preview: { rows: [{ label: "’t Coö", outcome: "same", geometry: point(4.36, 52.01) }] },
    });
  });
});

it("shows the columns as understood, also when it can't go on, and takes a correction", async () => {
  const file = csv("Wagenpark", "Vlootnr;Soort;Eigenaar;Afdeling", "V1;fire-engine;D1;Materieel");
  const { detail, preview } = await refusal("vehicles?dryRun=true", file);
  expect(detail).toContain("has no column for the code");
  expect(preview.columns[0]).toEqual({ name: "Vlootnr", examples: ["V1"] });
  expect(preview.fields.map(({ column }) => column)).toEqual([null, "Soort", "Afdeling"]);
  expect((await refusal("vehicles?column=code=Nummer", file)).detail).toContain('no column "Nummer"');
  expect((await refusal("vehicles?column=role=Soort", file)).detail).toContain('no field "role"');

  const corrected = "vehicles?column=code=Vlootnr&column=department=eigenaar";
  expect((await upload(`${corrected}&dryRun=true`, file)).imported).toBe(1);
  expect(await all("vehicles")).toEqual([]);
  await upload(corrected, file);
  expect(await all("vehicles")).toMatchObject([{ code: "V1", departmentId: (await all("departments"))[0].id }]);
});

it("reports each bad row by number and reason, and updates the second time", async () => {
  const file = (size) =>
    csv(
      "Roepnummer;Soort;Voertuig;Bezetting",
      `15-31;pump;V1;${size}`,
      "15-32;rocket;;",
      "15-33;pump;V1;",
      "1531;pump;;",
      ";pump;;",
      "15-34;pump;;six",
      "15-35;pump;;4;5",
    );
  const { warnings, ...counts } = await upload("teams", file(6));
  expect(counts).toEqual({ imported: 1, skipped: 6 });
  expect(warnings.map(({ row, message }) => `${row} ${message}`)).toEqual([
    "3 Skipped the row. type: “rocket” is not in the list team-types.",
    "4 Skipped the row. That vehicle is already used by 15-31.",
    "5 Skipped the row. It repeats “1531” of row 2.",
    "6 Skipped the row. callSign: Is missing.",
    "7 Skipped the row. memberCount: “six” is no number.",
    "8 Skipped the row with more cells than the header.",
  ]);
  expect([(await upload("teams", file(6))).imported, (await upload("teams", file(4))).imported]).toEqual([0, 1]);
  expect(await all("teams")).toMatchObject([{ callSign: "15-31", memberCount: 4 }]);
});

it("imports users, shows no password, and keeps the last administrator", async () => {
  const file = csv(
    "Gebruikersnaam;Naam;Rol;Wachtwoord;Personeelsnummer",
    "ann;Ann Example;Centralist;correct horse;007",
    "bob;Bob Example;kijker;short;",
    "admin;;viewer;;",
  );
  expect(JSON.stringify(await upload("users?dryRun=true", file))).not.toContain("horse");
  expect(await upload("users", file)).toMatchObject({
    imported: 1,
    warnings: [{ row: 3 }, { row: 4, message: expect.stringContaining("last administrator") }],
  });
  expect(await anonymous.do("/sign-in", { username: "ann", password: "correct horse" })).toMatchObject({
    role: "dispatcher",
    employeeCode: "007",
  });
  expect((await upload("users", file)).imported).toBe(0);
});

it("builds a tree of divisions from named parents in any order, and from boundaries", async () => {
  const table = csv(
    "name;parent",
    "Centre;Northtown",
    "Centre;Southtown",
    "Northtown;Shire",
    "Southtown;Shire",
    "Shire;",
    "Lost;Nowhere",
  );
  expect(await upload("divisions", table)).toMatchObject({ imported: 5, warnings: [{ row: 7 }] });
  expect((await upload("divisions", table)).imported).toBe(0);

  await upload("divisions", csv("name;wkt", "Shire;POLYGON ((5 52, 5.1 52, 5.1 52.1, 5 52.1, 5 52))"));
  const bowTie = polygon([0, 0], [2, 2], [2, 0], [0, 2]);
  const { warnings } = await upload("divisions", features([{ code: "W", name: "Westtown" }, bowTie]));
  expect(warnings).toContainEqual(
    expect.objectContaining({ row: 1, message: "The boundary of Westtown was invalid, and was repaired." }),
  );
  const divisions = await all("divisions");
  const nameOf = (id) => divisions.find((each) => each.id === id)?.name ?? "top";
  expect(divisions.map(({ name, parentId }) => `${nameOf(parentId)} > ${name}`).sort()).toEqual([
    "Northtown > Centre",
    "Shire > Northtown",
    "Shire > Southtown",
    "Shire > Westtown",
    "Southtown > Centre",
    "top > Shire",
  ]);
});

it("imports regions of all four shapes", async () => {
  await upload("regions", features([{ name: "Square" }, square(5)]));
  const file = csv(
    "Naam,Leden,Gebied,X,Y,Straal",
    "All,Square; Round; County,,,,",
    "Round,,,155000,463000,1.500",
    "County,,Shire,,,",
  );
  expect([(await upload("regions", file)).imported, (await upload("regions", file)).imported]).toEqual([3, 0]);
  const regions = await all("regions");
  expect(regions.map(({ shape }) => shape)).toMatchObject([
    { geometry: square(5) },
    // The origin of the grid, in Amersfoort.
    { location: { coordinates: [expect.closeTo(5.3872, 4), expect.closeTo(52.1552, 4)] }, radiusM: 1500 },
    { divisionId: expect.any(Number) },
    { regionIds: regions.slice(0, 3).map(({ id }) => id) },
  ]);
});

it("places a row by its address only where the map knows it in that town", async () => {
  const house = {
    "addr:street": "Dijkstraat",
    "addr:housenumber": "5",
    "addr:postcode": "1234AB",
    "addr:city": "Oefendam",
  };
  await upload(
    "map",
    osmXml({ ways: [[{ highway: "residential", name: "Dijkstraat" }, [0, 0], [8, 0]]], nodes: [[house, [1, 1]]] }),
  );
  const file = csv(
    "naam;adres",
    "A;Dijkstr. 5, Oefendam",
    "B;Elders 5, 1234 AB",
    "C;Dijkstraat 99, Oefendam",
    "D;Dijkstraat 5, 9999ZZ, Verweg",
  );
  expect((await upload("places?type=shelter", file)).warnings).toMatchObject([
    { row: 4, message: expect.stringContaining("middle of its street") },
    { row: 5, message: "Skipped “D”. The map doesn't know the address “Dijkstraat 5, Verweg”." },
  ]);
  expect((await all("places?type=shelter")).map(({ location }) => location.coordinates)).toEqual([
    at(1, 1),
    at(1, 1),
    at(4, 0),
  ]);
});

describe("a workbook", () => {
  it("gives a GPS log its dates, from the sheet that is chosen", async () => {
    const { id, callSign } = await formTeam(admin, { formedAt: "2026-01-01T00:00:00Z" });
    const rows = [
      ["Roepnummer", "Klok", "Lat", "Lon"],
      [callSign, new Date("2026-02-01T14:30:07Z"), 52.001, 5],
    ];
    const file = workbook({ Notes: [["Read me"]], Log: rows });
    expect((await refusal("tracks?dryRun=true", file)).preview.sheets).toEqual(["Notes", "Log"]);
    expect((await upload("tracks?sheet=log&column=time=Klok", file)).imported).toBe(1);
    expect((await admin.read(`/teams/${id}`)).position.observedAt).toBe("2026-02-01T13:30:07.000Z");
  });

  it.each([
    [
      "one value in its far corner",
      workbook({ Far: '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>' }),
      "cells",
    ],
    ["a row beyond any sheet", workbook({ Far: '<row r="9e9"/>' }), "rows"],
    ["its end cut off", workbook({ List: [["code"], ["V9"]] }).subarray(0, 700), "export it again"],
    ["the old format", Buffer.from("d0cf11e0a1b11ae10000", "hex"), "save it as .xlsx"],
  ])("is refused with %s", async (_, file, cause) => {
    expect((await refusal("vehicles", file)).detail).toContain(cause);
  });
});

it("asks which way round an ambiguous date is", async () => {
  const file = csv("time,type", "01/02/2026 10:00,Fire");
  expect((await refusal("calls", file)).detail).toContain("choose the order of dates");
  await upload("calls?dateOrder=month-first", file);
  expect((await admin.read("/response-times?by=day&source=imported")).groups[0].key).toBe("2026-01-02");
});

it.each([
  ["vehicles?type=fire-engine", "vehicles", "new.code = 'X2999'", "code", (index) => `X${index}`],
  ["calls", "past_calls", "new.type = 'X2999'", "time,type", (index) => `2026-01-01 10:00,X${index}`],
  [
    "tracks",
    "positions",
    "new.observed_at = to_timestamp(1768002999)",
    "team,time,lat,lon",
    (index) => `15-31,${1768e6 + index},52,5`,
  ],
])("stores nothing of %s when the database fails at the last row", async (kind, table, last, header, lineOf) => {
  await db.raw(
    "create or replace function fail() returns trigger language plpgsql as 'begin raise exception ''Disk full''; end'",
  );
  await db.raw(`create trigger fails before insert on ${table} for each row when (${last}) execute function fail()`);
  const before = await db(table).count();
  const first = table === "vehicles" ? 2990 : 0;
  await admin
    .upload(
      `/imports/${kind}`,
      csv(header, ...Array.from({ length: 3000 - first }, (_, index) => lineOf(first + index))),
    )
    .expect(500);
  await db.raw(`drop trigger fails on ${table}`);
  expect(await db(table).count()).toEqual(before);
});

it("warns of a row whose latitude and longitude are swapped", async () => {
  const bounds = (await admin.read("/maps")).items[0]?.bounds ?? [5, 52];
  const file = csv(
    "name,type,lat,lon",
    `Right,school,${bounds[1]},${bounds[0]}`,
    `Wrong,school,${bounds[0]},${bounds[1]}`,
  );
  expect((await upload("places?dryRun=true", file)).warnings).toMatchObject([
    { row: 3, message: expect.stringContaining("swapped") },
  ]);
});

it("knows a code again whose zeros a spreadsheet has dropped", async () => {
  for (const kind of ["departments", "divisions"]) {
    await upload(kind, csv("code,name,service", "015,Zeroed,fire"));
    expect(await upload(kind, csv("code,name,service", "15,Zeroed,fire"))).toMatchObject({ imported: 0, warnings: [] });
  }
});
