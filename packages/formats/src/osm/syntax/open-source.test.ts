import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { FormatError } from "../../format-error.ts";
import { asJson, asXml, fileOf, node, read, town } from "../../testing/maps.ts";
import { asPbf, BLOB } from "../../testing/pbf.ts";

const xml = asXml(town);
const json = asJson(town);
const pbf = asPbf(town);

describe("a map as people have it", () => {
  it("gives a street, a hydrant and a lake", async () => {
    const { items, warnings } = await read(xml);
    expect(items).toMatchObject([
      { kind: "place", sourceKey: "n11000000002", location: [4.3612345, 52.0112345] },
      { kind: "shape", layer: "street", name: "Reünistenlaan" },
      { kind: "road", nodeIds: [11_000_000_001, 11_000_000_002] },
      { kind: "shape", layer: "water" },
    ]);
    expect(warnings).toEqual([]);
  });

  it.each(
    Object.entries({
      "Overpass JSON": json,
      PBF: pbf,
      "PBF without compression": asPbf(town, BLOB.raw),
      "gzipped XML": gzipSync(xml),
      "gzipped PBF": gzipSync(pbf),
      "XML with a byte-order mark and blank lines": `\uFEFF\r\n\r\n${xml}`,
      "JSON with a byte-order mark": `\uFEFF${json}\n`,
      "UTF-16 that still declares UTF-8": Buffer.from(`\uFEFF${xml}`, "utf16le"),
      "big-endian UTF-16 without a mark": Buffer.from(json, "utf16le").swap16(),
      "Latin-1 that says so": Buffer.from(xml.replace("UTF-8", "ISO-8859-1"), "latin1"),
      "XML that arrives byte by byte": fileOf(xml, 1),
      "PBF that arrives byte by byte": fileOf(pbf, 1),
      "JSON with numbers as text": json.replace(/(?<="(id|lat|lon)":)[\d.]+/g, '"$&"'),
      "JSON with a count": asJson([...town, { type: "count", id: 0 }]),
      "every object twice": asJson([...town, ...town]),
      "bare copies first, as `out skel` gives": asJson([...town.map((element) => ({ ...element, tags: {} })), ...town]),
      "relations first and nodes last": asXml(town.toReversed()),
    }),
  )("reads the same from %s", async (_, content) => {
    const clean = await read(xml);
    const found = await read(content);
    expect(found.items).toHaveLength(4);
    expect(found.items).toEqual(expect.arrayContaining(clean.items));
    expect(found.skipped).toBe(0);
  });

  it("keeps JOSM's new objects and drops its deleted ones", async () => {
    const { of } = await read(`<osm generator='JOSM'>
      <node id='-1' action='modify' lat='52' lon='4'/><node id='-2' lat='52' lon='4.1'/>
      <way id='-3'><nd ref='-1'/><nd ref='-2'/><tag k='highway' v='primary'/></way>
      <way id='7' action='delete'><nd ref='-1'/><nd ref='-2'/><tag k='highway' v='trunk'/></way>
    </osm>`);
    expect(of("road")).toMatchObject([{ roadClass: "primary", nodeIds: [-1, -2] }]);
  });

  it("counts unusable objects and warns once", async () => {
    const { skipped, warnings } = await read([...town, node(5, 4, 95), { type: "node", id: 6, lat: "", lon: 4 }, {}]);
    expect(skipped).toBe(3);
    expect(warnings).toMatchObject([
      { message: "Objects left out for lack of a valid type, id or position: 3, such as node 5." },
    ]);
  });
});

describe("what Overpass gives in place of nodes", () => {
  const at = (lon: number, lat: number) => ({ lon, lat });
  const tags = { highway: "service" };

  it("reads `out geom`, where null marks a clipped point", async () => {
    const { of } = await read([{ type: "way", id: 1, nodes: [1, 2, 3], geometry: [null, at(4, 52), at(5, 52)], tags }]);
    expect(of("road")).toMatchObject([{ nodeIds: [2, 3] }]);
  });

  it("joins ways without node ids where they share a point", async () => {
    const { of } = await read([
      { type: "way", id: 1, geometry: [at(4, 52), at(5, 52)], tags },
      { type: "way", id: 2, geometry: [at(5, 52), at(5, 52.00001)], tags },
    ]);
    const ids = of("road").flatMap((road) => road.nodeIds);
    expect(ids[1]).toBe(ids[2]);
    expect(new Set(ids.filter(Number.isSafeInteger)).size).toBe(3);
  });

  it("reads `out geom` and `out center` in XML", async () => {
    const { items } = await read(`<osm>
      <way id="4"><center lat="52" lon="4"/><nd ref="1"/><tag k="amenity" v="hospital"/></way>
      <relation id="5"><tag k="type" v="multipolygon"/><tag k="natural" v="water"/><member type="way" ref="9" role="outer">
        <nd lat="0" lon="0"/><nd lat="0" lon="1"/><nd lat="1" lon="1"/><nd lat="0" lon="0"/>
      </member></relation>
    </osm>`);
    expect(items).toMatchObject([{ sourceKey: "w4", location: [4, 52] }, { layer: "water" }]);
  });

  it("reads a relation from `out center`", async () => {
    const { items } = await read([{ type: "relation", id: 3, center: at(4, 52), tags: { amenity: "school" } }]);
    expect(items).toMatchObject([{ sourceKey: "r3", type: "school", location: [4, 52] }]);
  });
});

describe("a file that is no whole map", () => {
  const timeout = "runtime error: Query timed out";

  it.each<[string, string | Uint8Array]>([
    ["is empty", ""],
    ["is empty", "\uFEFF \n"],
    ["holds no map data", "<osm/>"],
    ["holds no map data", asJson([])],
    ["bzip2", "BZh91AY&SY"],
    ["zip", "PK\x03\x04"],
    ["web page", "<!DOCTYPE html><html><body>504 Gateway Time-out<br>"],
    ["<gpx>", "<gpx></gpx>"],
    ["list of changes", "<osmChange/>"],
    ["GeoJSON", '{"type":"FeatureCollection","features":[]}'],
    ['without a list of "elements"', '{"a":1}'],
    ["not OpenStreetMap data", "name;lat;lon"],
    [timeout, JSON.stringify({ elements: town, remark: timeout })],
    [timeout, xml.replace("</osm>", `<remark> ${timeout} </remark></osm>`)],
    ["out geom", asJson(town.filter(({ type }) => type === "way"))],
    ["isn't valid UTF-8", Buffer.from(xml, "latin1")],
    ["UTF-32", Buffer.from("fffe00003c000000", "hex")],
    ["damaged (line 2", "<osm>\n<node></way></osm>"],
    ["invalid JSON", `${json}${json}`],
    ["levels of nesting", `{"elements":${"[".repeat(40)}`],
    ["levels of nesting", `<osm>${"<a>".repeat(40)}`],
    ["more than 50,000 nodes", `<osm><way id="1">${"<nd/>".repeat(50_001)}</way></osm>`],
  ])("is refused with %j", async (cause, content) => {
    const context = read(content);
    await expect(context).rejects.toThrow(FormatError);
    await expect(context).rejects.toThrow(cause);
  });

  it.each(Object.entries({ XML: Buffer.from(xml), JSON: Buffer.from(json), PBF: pbf, gzip: gzipSync(xml) }))(
    "is refused wherever %s is cut",
    async (_, bytes) => {
      for (let length = 0; length < bytes.length; length++) {
        await expect(read(bytes.subarray(0, length)), `at ${length}`).rejects.toThrow(FormatError);
      }
    },
  );

  it("is refused when it is shorter than its stated size", async () => {
    await expect(read({ ...fileOf(pbf), size: pbf.length + 1 })).rejects.toThrow("ends too early");
  });
});

describe("the file's stream", () => {
  const long = asJson(Array.from({ length: 3000 }, (_, index) => node(index + 1, 4, 52)));

  it("isn't blamed on the format when the disk fails", async () => {
    const failure = new Error("EIO");
    let opened = 0;
    async function* open() {
      if (++opened > 2) throw failure;
      yield gzipSync(json);
    }
    await expect(read({ size: 1, open })).rejects.toBe(failure);
  });

  it("is closed again after a refusal", async () => {
    let openStreams = 0;
    async function* open() {
      openStreams++;
      try {
        yield Buffer.from(`{]${long}`);
      } finally {
        openStreams--;
      }
    }
    await expect(read({ size: long.length, open })).rejects.toThrow("invalid JSON");
    expect(openStreams).toBe(0);
  });
});
