import { isUtf8 } from "node:buffer";
import { feature } from "topojson-client";
import { crsNameOf, systemNamed } from "../coordinates/systems.ts";
import { checkLimit, limitOf } from "../input/limit.ts";
import { asArray, asObject } from "../input/values.ts";
import type { Layer } from "./layer.ts";

const VALUES = limitOf("file-too-many-values", { limit: 4_000_000 });

export const isTopoJson = (file: Buffer) =>
  /^\W*\{[\s\S]*"type"\s*:\s*"Topology"/.test(file.toString("latin1", 0, 1000).replace("\xef\xbb\xbf", "")) ||
  /^\W*\{\s*"(arcs|transform)"\s*:/.test(file.toString("latin1", 0, 100));

const parse = (file: Buffer) => JSON.parse(file.toString(isUtf8(file) ? "utf8" : "latin1").trim());

const withId = (each: unknown) => {
  const { id, properties, geometry } = asObject(each);
  return { properties: { id, ...asObject(properties) }, geometry };
};

/** One GeoJSON file in a zip archive. */
export function geoJsonLayer(name: string, file: Buffer): Layer {
  const document = parse(file);
  const features = document.type === "Feature" ? [document] : asArray(document.features);
  return {
    name,
    isEmpty: features.length === 0,
    system: () => systemNamed(crsNameOf(document.crs)),
    features: () => features.map(withId),
  };
}

export function topoJsonLayers(file: Buffer): Layer[] {
  const topology = parse(file);

  /** A small file can use one long arc many times, so the vertices are counted before they are made. */
  function vertexCount(part: unknown): number {
    if (typeof part === "number") return asArray(topology.arcs[part < 0 ? ~part : part]).length;
    const { arcs, geometries } = asObject(part);
    return asArray(arcs ?? geometries ?? part).reduce((sum: number, each) => sum + vertexCount(each), 0);
  }
  checkLimit(VALUES, vertexCount(Object.values(topology.objects)));
  return Object.keys(topology.objects).map((name) => {
    const members = topology.objects[name].geometries ?? [topology.objects[name]];
    return {
      name,
      isEmpty: members.length === 0,
      system: () => systemNamed(crsNameOf(topology.crs)),
      *features() {
        for (const member of members) yield withId(feature(topology, member));
      },
    };
  });
}
