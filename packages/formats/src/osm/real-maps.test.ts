import { createReadStream, statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { read } from "../testing/maps.ts";

const folder = process.env.GRIPBOARD_TEST_DATA;

function readExtract(name: string) {
  const path = join(folder ?? "", "osm", name);
  return read({ size: statSync(path).size, open: () => createReadStream(path) });
}

// The expected counts come from the descriptions of the files, not from this reader.
describe.skipIf(!folder)("real extracts", { timeout: 60_000 }, () => {
  it("finds Delft's hydrants and the Jaffalaan", async () => {
    const { of } = await readExtract("delft.osm.pbf");
    expect(of("place").filter(({ type }) => type === "hydrant")).toHaveLength(137);
    expect(of("address").some(({ street }) => street === "Jaffalaan")).toBe(true);
    expect(of("road").some(({ name }) => name === "Jaffalaan")).toBe(true);
  });

  it("finds Liechtenstein's fire stations and its eleven municipalities", async () => {
    const { of } = await readExtract("liechtenstein.osm.pbf");
    expect(of("place").filter(({ service }) => service === "fire")).toHaveLength(6);
    expect(of("district").filter(({ boundary }) => boundary)).toHaveLength(11);
  });

  it("draws every way of an Overpass answer", async () => {
    const { of, skipped } = await readExtract("delft-roads.overpass.json");
    expect(of("shape")).toHaveLength(4407);
    expect(skipped).toBe(0);
  });

  it("finds Bautzen's roads, buildings and addresses in XML", async () => {
    const { of } = await readExtract("bautzen.osm");
    expect(of("road")).toHaveLength(57);
    expect(of("shape").filter(({ layer }) => layer === "building")).toHaveLength(17);
    expect(of("address")).toHaveLength(7);
  });
});
