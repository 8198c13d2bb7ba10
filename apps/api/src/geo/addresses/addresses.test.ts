import { describe, expect, it } from "vitest";
import { point } from "../../testing/factories.ts";
import { at, osmXml } from "../../testing/maps.ts";
import { startTestServer } from "../../testing/server.ts";

const { admin, dispatcher, viewer } = await startTestServer();

const road = (name, tags) => ({ highway: "residential", name, ...tags });
const house = (street, number, city, tags) => ({
  "addr:street": street,
  "addr:housenumber": number,
  ...(city && { "addr:city": city }),
  ...tags,
});

/** A street along a row of the map, with houses as pairs of a number and a column. */
const row = (y, name, city, houses, { wayTags, houseTags, x = 0 } = {}) => ({
  ways: [[road(name, wayTags), [x, y], [x + 10, y], [x + 20, y]]],
  nodes: houses.map(([number, column]) => [house(name, number, city, houseTags), [x + column, y + 0.1]]),
});
const posted = (postcode) => ({ houseTags: { "addr:postcode": postcode } });
const post = (ref, distance, spot) => [{ highway: "milestone", ref, distance }, spot];

// biome-ignore format: one line for each thing on the map
const PARTS = [
  row(0, "Molenweg", "Oostdorp", [["7", 2], ["9", 3], ["24", 5], ["24-2", 5.1], ["30-36", 9], ["50", 12], ["60", 14]], { wayTags: { old_name: "Spoorlaan", "name:fy": "Mûnewei" } }),
  row(3, "Achter Molenweg", "Oostdorp", [["2", 1]]),
  row(6, "Molenweg", "'t Westeinde", [["7", 4], ["11", 6]]),
  row(9, "Molenwegje", "Oostdorp", [["13", 1]]),
  row(40, "Eschenweg", "Altheim", [["3", 1]], posted("54321")),
  row(43, "Mühlstraße", "Altheim", [["3", 1], ["5", 2]], posted("54321")),
  row(43, "Mühlstraße", "Altheim", [["3", 1]], { ...posted("54329"), x: 60 }),
  row(46, "Altheimer Weg", "Altheim", [["2", 1]]),
  row(80, "North Ash Street", "Easton", [["410", 1]]),
  row(83, "South Ash Street", "Easton", [["410", 1]]),
  row(86, "Third Avenue", "Easton", [["410", 1]]),
  row(89, "West 21st Street", "Easton", [["410", 1]]),
  row(92, "Mount Hope Boulevard Northwest", "Easton", [["410", 1]]),
  row(95, "Avenue du Général Leclerc", "Villeneuve", [["12 bis", 1], ["12", 2]]),
  row(98, "Calle de San Andrés", "Villanueva", [["8", 1]]),
  row(120, "улица Лесная", null, [["21", 1]], { wayTags: { "name:en": "Lesnaya Street" } }),
  row(123, "长安街", "西安市", [["21", 1]]),
  row(126, "شارع السلام", null, [["21", 1]]),
  { ways: [[road("Canal Street"), [10, 80], [10, 83]]], nodes: [] },
  { ways: [[road("Rue Basse"), [0, 140], [20, 140]]], nodes: [[{ "addr:housenumber": "4" }, [3, 140.1]]] },
  { ways: [[road("Ringdijk"), [0, 160], [20, 160]], [{ "addr:interpolation": "even" }, [0, 161], [4, 161], [4, 165]]],
    nodes: [[house("Ringdijk", "2"), [0, 161]], [house("Ringdijk", "34"), [4, 165]]] },
  { ways: [[{ highway: "motorway", ref: "A 77" }, [0, 200], [60, 200]], [{ highway: "motorway", ref: "A 77" }, [60, 200.3], [0, 200.3]],
           [{ highway: "primary", name: "Polderweg", ref: "N808" }, [0, 220], [60, 220]]],
    nodes: [post("A77", "5", [9, 200]), post("A77", "6", [18, 200]), post("N808", "2,5", [7, 220]),
            [{ highway: "motorway_junction", ref: "12", name: "Oostdorp" }, [40, 200]]] },
  { ways: [], nodes: [
    [{ place: "village", name: "Oostdorp" }, [5, -2]],
    [{ place: "village", name: "'t Westeinde", alt_name: "Westend" }, [5, 7]],
    [{ amenity: "library", name: "De Leeszaal" }, [5.2, 0.2]],
    [{ amenity: "hospital", name: "Streekziekenhuis Oost", short_name: "SZO" }, [15, -1]],
  ] },
];
const ways = PARTS.flatMap((part) => part.ways);
const relations = [[{ type: "associatedStreet", name: "Rue Basse" }, ["house", [3, 140.1]]]];
await admin.upload("/imports/map", osmXml({ ways, nodes: PARTS.flatMap((part) => part.nodes), relations })).expect(200);

const search = async (text, more = "") => (await viewer.read(`/addresses?q=${encodeURIComponent(text)}${more}`)).items;
const first = async (text, more) => (await search(text, more))[0];
const near = (x, y) => ({ coordinates: at(x, y).map((degrees) => expect.closeTo(degrees, 5)) });

describe("the house that was typed comes first, and is certain", () => {
  it.each([
    ["Molenweg 7 Oostdorp", [2, 0.1]],
    ["Molenweg 7 't Westeinde", [4, 6.1]],
    ["7 molenweg, westend", [4, 6.1]],
    ["Spoorlaan 9", [3, 0.1]],
    ["Munewei 9", [3, 0.1]],
    ["Molenweg 24-2", [5.1, 0.1]],
    ["Muehlstr. 3, 54321 Altheim", [1, 43.1]],
    ["Mühl Straße 3, 54329", [61, 43.1]],
    ["410 S Ash St", [1, 83.1]],
    ["410 N. Ash Street, Easton, PA", [1, 80.1]],
    ["410 3rd Ave", [1, 86.1]],
    ["410 W 21 St", [1, 89.1]],
    ["410 Mt Hope Blvd NW", [1, 92.1]],
    ["12 bis av. du Gal Leclerc", [1, 95.1]],
    ["12 avenue Leclerc", [2, 95.1]],
    ["C/ San Andres nº 8", [1, 98.1]],
    ["ул. Лесная, д. 21", [1, 120.1]],
    ["Lesnaya 21", [1, 120.1]],
    ["西安市长安街21号", [1, 123.1]],
    ["شارع السلام ٢١", [1, 126.1]],
    ["4 rue Basse", [3, 140.1]],
  ])("%s", async (text, spot) => {
    expect(await first(text)).toMatchObject({ kind: "address", location: near(...spot), certain: true });
  });
});

describe("a word that is no part of the address becomes a note", () => {
  it.each([
    ["Molenweg 24 3 hoog", "3 hoog", undefined],
    ["tegenover Molenweg 24", "tegenover", undefined],
    ["Flat 5, 24 Molenweg", "Flat 5", undefined],
    ["Molenweg 24 app 3 Oostdorp", "app 3", undefined],
    ["De Leeszaal Molenweg 24", "De Leeszaal", undefined],
    ["Molenweg 24-26", "26", undefined],
    ["Molenweg 24 groene deur", "groene deur", "unknown-words"],
  ])("%s", async (text, note, doubt) => {
    const found = await first(text);
    expect([found.label, found.note, found.doubt]).toEqual(["Molenweg 24, Oostdorp", note, doubt]);
  });
});

describe("no other house comes first with confidence", () => {
  it.each([
    ["Eschenweg 5, 54321 Altheim", "Eschenweg 5 (?), Altheim"],
    ["Molenweg 11 Oostdorp", "Molenweg 11 (?), Oostdorp"],
    ["Molenweg 13 Oostdorp", "Molenweg 13 (?), Oostdorp"],
    ["Achter Molenweg 9", "Achter Molenweg 9 (?), Oostdorp"],
  ])("%s", async (text, label) => {
    expect(await first(text)).toMatchObject({ label, kind: "street", doubt: "guess" });
  });

  it.each(["Molenweg 7", "410 Ash St", "Mühlstraße 3 Altheim"])(
    "“%s” lists both, and is sure of neither",
    async (text) => {
      const [one, two] = await search(text);
      expect([one.kind, two.kind, one.certain]).toEqual(["address", "address", undefined]);
      expect(one.location).not.toEqual(two.location);
    },
  );

  it("says so when only another town has the street, or when a letter is wrong", async () => {
    expect(await first("Achter Molenweg 2 Westend")).toMatchObject({ doubt: "other-town", note: "Westend" });
    expect(await first("Altheimer Wge 2 Altheim")).toMatchObject({ label: "Altheimer Weg 2, Altheim" });
    expect(await first("Altheimerwge 2 Altheim")).toMatchObject({
      label: "Altheimer Weg 2, Altheim",
      doubt: "spelling",
    });
    expect(await first("Eschenwag 3")).toMatchObject({ label: "Eschenweg 3, Altheim", doubt: "spelling" });
  });

  it("says so when the postcode is another, when a letter may be part of the street, and when it guesses in a street that was misspelt", async () => {
    for (const text of ["Eschenweg 3, 99999", "Eschenweg 3, 54329 Altheim"]) {
      const { label, certain, doubt } = await first(text);
      expect([label, certain, doubt?.startsWith("other-")]).toEqual(["Eschenweg 3, Altheim", undefined, true]);
    }
    expect(await first("Eschenweg 3, 54321-1234")).toMatchObject({ certain: true });
    expect(await first("410 E Ash St")).toMatchObject({ doubt: "unknown-words", note: "E" });
    expect(await first("Eschenwag 5")).toMatchObject({ label: "Eschenweg 5 (?), Altheim", doubt: "spelling" });
    expect(await first("Molenweg 54 2nd floor green gate Oostdorp")).toMatchObject({
      label: "Molenweg 54 (?), Oostdorp",
    });
  });

  it("puts the one near the desk's region first among equals", async () => {
    for (const [x, expected] of [
      [-30, 1],
      [90, 61],
    ]) {
      const shape = { location: point(...at(x, 43)), radiusM: 500 };
      const { id } = await admin.create("/regions", { name: `Around ${x}`, shape });
      expect((await first("Mühlstraße 3", `&region=${id}`)).location).toMatchObject(near(expected, 43.1));
    }
  });
});

it.each([
  ["between its neighbours on its side", "Molenweg 54 Oostdorp", [12.8, 0.1]],
  ["in a range", "Molenweg 34 Oostdorp", [9, 0.1]],
  ["along an interpolation line", "Ringdijk 26", [4, 163]],
])("guesses a missing number %s", async (_, text, spot) => {
  expect(await first(text)).toMatchObject({
    doubt: "guess",
    label: expect.stringContaining("(?)"),
    location: near(...spot),
  });
});

it("finds a place or a town by another name, and a crossing of abbreviated streets", async () => {
  expect(await first("szo")).toMatchObject({ label: "Streekziekenhuis Oost, Oostdorp", otherName: "SZO" });
  expect(await first("westend")).toMatchObject({ label: "'t Westeinde", kind: "district" });
  expect(await first("S Ash St & Canal St")).toMatchObject({ kind: "crossing", location: near(10, 83) });
});

describe("a road", () => {
  it.each([
    ["n808", { label: expect.stringMatching(/^N808/), kind: "street" }],
    ["N808 km 2,5", { label: "N808 2.5", kind: "post", location: near(7, 220), certain: true }],
    ["A77 Re 5", { label: "A77 Re 5.0", location: near(9, 200), headingDeg: 90, certain: true }],
    ["a 77 6.0 links", { label: "A77 Li 6.0", location: near(18, 200.3), headingDeg: 270 }],
    ["A77 Li 5,4", { label: "A77 Li 5.4 (?)", location: near(12.6, 200.3), doubt: "guess" }],
    ["A77 afrit 12", { kind: "exit", location: near(40, 200), headingDeg: 90 }],
    ["hmp 6,0 A77 links", { label: "A77 Li 6.0" }],
    ["N808 40,1", { kind: "street", note: "40,1", doubt: "unknown-words" }],
  ])("is found as %s", async (text, found) => {
    expect(await first(text)).toMatchObject(found);
  });

  it("asks for the side of a post that was typed without one", async () => {
    expect((await search("A77 5.0")).slice(0, 2)).toMatchObject([
      { label: "A77 Re 5.0", doubt: "which-side" },
      { label: "A77 Li 5.0", doubt: "which-side" },
    ]);
  });

  it("names a click on a motorway, and offers both directions", async () => {
    expect(await viewer.read(`/addresses/nearest?location=${at(13.5, 200.25)}`)).toMatchObject({
      label: "A77 Li 5.5",
      carriageways: [
        { label: "A77 Li 5.5", location: near(13.5, 200.3), headingDeg: 270 },
        { label: "A77 Re 5.5", location: near(13.5, 200), headingDeg: 90 },
      ],
    });
  });

  it("takes imported posts with their sides and slip roads, and a second file replaces them", async () => {
    const line = (side, hectometres, letter, spot) => ["A077", side, hectometres, letter, ...at(...spot)].join(";");
    const send = async (...lines) =>
      (
        await admin
          .upload("/imports/posts", ["WEGNUMMER;POS_TV_WOL;HECTOMTRNG;HECTO_LTTR;lon;lat", ...lines].join("\n"))
          .expect(200)
      ).body;
    const lines = [line("L", 94, "#", [50, 200]), line("R", 94, "#", [50, 200.3]), line("R", 94, "a", [50, 202])];
    expect(await send(...lines, line("R", "x", "", [0, 0]))).toMatchObject({ imported: 3, skipped: 1 });
    expect(await first("A77 Li 9,4")).toMatchObject({ location: near(50, 200), certain: true });
    expect(await first("A77 re 9,4 a")).toMatchObject({ label: "A77 Re 9.4 a", location: near(50, 202) });
    expect(await send(...lines)).toMatchObject({ imported: 0, skipped: 3 });
    await send(line("L", 94, "", [52, 200]));
    expect((await first("A77 Li 9,4")).location).toMatchObject(near(52, 200));
  });
});

describe("a pasted place", () => {
  it.each([
    ["https://maps.example/?q=0.05,10.01", [10.01, 0.05]],
    ["Here: https://maps.example/place/Mill/@0.2,10.2,17z/data=!4m5!3d0.05!4d10.01", [10.01, 0.05]],
    ["https://maps.example/search/?api=1&query=0.05%2C10.01", [10.01, 0.05]],
    ["https://maps.example/?mlat=0.05&mlon=10.01#map=18/0.06/10.02", [10.01, 0.05]],
    ["https://maps.example/#map=18/0.05/10.01", [10.01, 0.05]],
    ["https://maps.example/dir/0.3,10.3/0.05,10.01/@0.2,10.2,12z", [10.01, 0.05]],
    ["I am here: 0.0500, 10.0100 (±20m)", [10.01, 0.05]],
    ["geo:0.05,10.01;u=35", [10.01, 0.05]],
    ["33UXP0500444997", [16.4145, 48.24949]],
    ["33U XP 05004 44997", [16.4145, 48.24949]],
    ["33U 605004 5344997", [16.4145, 48.24949]],
    ["8FVC9G8F+6W", [8.52481, 47.36556]],
    ["2255+22 Oostdorp", [10.00756, 0.00756]],
  ])("%s", async (text, degrees) => {
    const coordinates = degrees.map((value) => expect.closeTo(value, 4));
    expect(await first(text)).toMatchObject({ kind: "coordinates", location: { coordinates } });
  });

  it("offers exchanged degrees only where those fall on the map and the typed ones don't", async () => {
    expect(await search("10.01, 0.05")).toMatchObject([
      { doubt: "off-map" },
      { doubt: "swapped", location: point(10.01, 0.05) },
    ]);
    expect(await search("0.05, 10.01")).toMatchObject([{ certain: true }]);
  });

  it("gives nothing for a link without a place", async () => {
    expect(await search("https://maps.example/Molenweg7")).toEqual([]);
    expect(await search("https://maps.example/dir/0.3,10.3/The+Mill/@0.2,10.2,12z")).toEqual([]);
  });
});

describe("a call from another system with only an address", () => {
  const post = (address, sourceId) => dispatcher.create("/calls", { address, sourceSystem: "Alarm centre", sourceId });

  it("is placed when that is certain, keeps its own words, and moves when a repeat corrects them", async () => {
    const call = await post("molenweg 7 oostdorp", "1");
    expect(call).toMatchObject({ address: "molenweg 7 oostdorp", location: near(2, 0.1) });
    expect(await post("Molenweg 9 Oostdorp", "1")).toMatchObject({ id: call.id, location: near(3, 0.1) });
  });

  it.each(["Molenweg 7", "Molenweg 54", "Eschenwag 3", "Molenweg 24 Verweggistan"])(
    "stays unplaced for %s",
    async (address) => {
      expect((await post(address, address)).location).toBeNull();
    },
  );
});

it("imports a station in the town that its row names, and refuses one that could be in two", async () => {
  const rows = [
    "name,street,house number,town",
    "West,Molenweg,7,Westend",
    "Either,Molenweg,7,",
    "Guess,Molenweg,54,Oostdorp",
  ];
  const { body } = await admin.upload("/imports/places?type=station", rows.join("\n")).expect(200);
  expect(body.warnings.map(({ message }) => message)).toEqual([
    expect.stringContaining("several streets"),
    expect.stringContaining("is a guess"),
  ]);
  expect((await viewer.read("/places?type=station")).items).toMatchObject([
    { name: "West", location: near(4, 6.1) },
    { name: "Guess", location: near(12.8, 0.1) },
  ]);
});
