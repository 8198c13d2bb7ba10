import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { MAX_SHAPE_FILE_BYTES, readShapes } from "./read-shapes.ts";

const read = (file: string | Uint8Array) => readShapes(Buffer.from(file));

const POINT = '{"type":"Point","coordinates":[4,52,7]}';
const featureOf = (geometry: string, properties = "null") =>
  `{"type":"Feature","geometry":${geometry},"properties":${properties}}`;
const collectionOf = (...features: string[]) => `{"type":"FeatureCollection","features":[\n${features.join(",\n")}]}`;
const lineOf = (vertices: number) => `{"type":"LineString","coordinates":[${Array(vertices).fill("[4,52]")}]}`;

describe("GeoJSON", () => {
  it.each([POINT, featureOf(POINT), collectionOf(featureOf(POINT))])("gives a flat shape from %s", async (file) => {
    expect(await read(file)).toEqual({
      shapes: [{ geometry: { type: "Point", coordinates: [4, 52] }, label: null, type: null }],
      skipped: 0,
      warnings: [],
    });
  });

  it("gives each member of a collection the feature's label and type, and closes rings", async () => {
    const open = '{"type":"MultiPolygon","coordinates":[[[[4,52],[5,52],[5,53]]]]}';
    const members = `{"type":"GeometryCollection","geometries":[${POINT},${open}]}`;
    const { shapes } = await read(featureOf(members, '{"name":"","NAAM":" Vak  A ","type":"cordon"}'));
    expect(shapes).toMatchObject(Array(2).fill({ label: "Vak A", type: "cordon" }));
    expect(JSON.stringify(shapes[1]?.geometry.coordinates)).toBe("[[[[4,52],[5,52],[5,53],[4,52]]]]");
  });

  it("turns RD into degrees", async () => {
    const { shapes } = await read('{"type":"Point","coordinates":[120700.723,487525.501]}');
    expect(shapes[0]?.geometry.coordinates).toEqual([expect.closeTo(4.883526, 5), expect.closeTo(52.374533, 5)]);
  });

  it("skips what can't be drawn, by cause", async () => {
    const geometries = [lineOf(2000), lineOf(2001), lineOf(1), "null", '{"type":"Point","coordinates":[5e5,68e5]}'];
    expect(await read(collectionOf(...geometries.map((geometry) => featureOf(geometry))))).toMatchObject({
      shapes: { length: 1 },
      skipped: 4,
      warnings: [
        { row: 3, message: "Skipped 1 shape of more than 2,000 points." },
        { row: 4, message: "Skipped 1 shape with too few points." },
        { row: 5, message: "Skipped 1 feature without a point, line or polygon." },
        { row: 6, message: "Skipped 1 shape with a position that is neither WGS 84 nor RD." },
      ],
    });
  });
});

describe("KML", () => {
  const ringOf = (side: string, coordinates: string) =>
    `<${side}BoundaryIs><LinearRing><coordinates>${coordinates}</coordinates></LinearRing></${side}BoundaryIs>`;
  const kml = `<kml><Folder><name>Not this</name><Placemark><name><![CDATA[Zone & co]]></name>
    <ExtendedData><Data name="Type"><value>cordon</value></Data></ExtendedData>
    <MultiGeometry>
      <Polygon>${ringOf("inner", "6,1 7,1 7,2")}${ringOf("outer", "0,0,5 9,0,5\n9,9,5 0,0,5")}</Polygon>
      <Point><coordinates>1,2</coordinates></Point><Point><coordinates>3, 4</coordinates></Point>
    </MultiGeometry></Placemark></Folder></kml>`;

  it.each([
    ["plain", kml],
    ["zipped", zipSync({ "doc.kml": Buffer.from(kml) })],
  ])("gives a shape for each kind in a placemark, outer ring first, when %s", async (_, file) => {
    const { shapes } = await read(file);
    expect(shapes).toMatchObject(Array(2).fill({ label: "Zone & co", type: "cordon" }));
    expect(shapes.map(({ geometry }) => geometry.type + JSON.stringify(geometry.coordinates))).toEqual([
      "Polygon[[[0,0],[9,0],[9,9],[0,0]],[[6,1],[7,1],[7,2],[6,1]]]",
      "MultiPoint[[1,2],[3,4]]",
    ]);
  });
});

it.each([
  ["no shapes", "<kml><Document/></kml>"],
  ["only 1 shape of more than 2,000 points", lineOf(2001)],
  ["more than 500 shapes", collectionOf(...Array(501).fill(featureOf(POINT)))],
  ["more than 5 MiB", " ".repeat(MAX_SHAPE_FILE_BYTES + 1)],
  ["ends too early", collectionOf(featureOf(POINT), featureOf(POINT)).slice(0, -9)],
  ["neither WGS 84 nor RD", "<kml><Placemark><Point><coordinates>4,36,52,01</coordinates></Point></Placemark></kml>"],
  ["JSON but not GeoJSON", '{"name":"gripboard"}'],
  ["line 1: invalid JSON", `// cordons\n${POINT}`],
  ["isn't GeoJSON, KML, GPX or another GIS file", "x,y\n4,52"],
])("refuses a file with: %s", async (cause, file) => {
  await expect(read(file)).rejects.toThrow(cause);
});
