import type { Box } from "@gripboard/contract";
import type { MapFile, MapItem } from "../osm/map-item.ts";
import { readMap } from "../osm/read-map.ts";

export type Tags = Record<string, string>;
export type Member = { type: "way"; ref: number; role: string };
export type Element =
  | { type: "node"; id: number; lon: number; lat: number; tags: Tags }
  | { type: "way"; id: number; nodes: number[]; tags: Tags }
  | { type: "relation"; id: number; members: Member[]; tags: Tags };

export const node = (id: number, lon: number, lat: number, tags: Tags = {}): Element => ({
  type: "node",
  id,
  lon,
  lat,
  tags,
});

export const way = (id: number, nodes: number[], tags: Tags = {}): Element => ({ type: "way", id, nodes, tags });

export function multipolygon(id: number, outer: number[], inner: number[], tags: Tags): Element {
  const members = (refs: number[], role: string) => refs.map((ref): Member => ({ type: "way", ref, role }));
  return {
    type: "relation",
    id,
    members: [...members(outer, "outer"), ...members(inner, "inner")],
    tags: { type: "multipolygon", ...tags },
  };
}

/** A closed way, counter-clockwise from the south-west, whose nodes are numbered from its own id. */
export const rectangle = (id: number, [west, south, east, north]: Box, tags: Tags = {}): Element[] => [
  node(id, west, south),
  node(id + 1, east, south),
  node(id + 2, east, north),
  node(id + 3, west, north),
  way(id, [id, id + 1, id + 2, id + 3, id], tags),
];

export const town: Element[] = [
  node(11_000_000_001, 4.36, 52.01),
  node(11_000_000_002, 4.3612345, 52.0112345, { emergency: "fire_hydrant" }),
  way(1, [11_000_000_001, 11_000_000_002], { highway: "residential", name: "Reünistenlaan" }),
  ...rectangle(10, [4.37, 52, 4.38, 52.01]),
  multipolygon(1, [10], [], { natural: "water" }),
];

export const asJson = (elements: unknown[]) => JSON.stringify({ version: 0.6, elements });

export function asXml(elements: Element[]): string {
  const lines = elements.map((element) => {
    const { type, id } = element;
    const position = type === "node" ? ` lat="${element.lat}" lon="${element.lon}"` : "";
    const parts = [
      ...(type === "way" ? element.nodes.map((ref) => `<nd ref="${ref}"/>`) : []),
      ...(type === "relation"
        ? element.members.map((m) => `<member type="way" ref="${m.ref}" role="${m.role}"/>`)
        : []),
      ...Object.entries(element.tags).map(([k, v]) => `<tag k="${k}" v="${v}"/>`),
    ];
    return `<${type} id="${id}"${position}>${parts.join("")}</${type}>`;
  });
  return `<?xml version="1.0" encoding="UTF-8"?>\n<osm version="0.6">\n${lines.join("\n")}\n</osm>`;
}

export function fileOf(content: string | Uint8Array, chunkBytes = Number.MAX_SAFE_INTEGER): MapFile {
  const bytes = Buffer.from(content);
  return {
    size: bytes.length,
    async *open() {
      for (let start = 0; start < bytes.length; start += chunkBytes) yield bytes.subarray(start, start + chunkBytes);
    },
  };
}

/** Reads a whole map. A list of elements is passed to the reader as Overpass JSON. */
export async function read(content: unknown[] | string | Uint8Array | MapFile, bbox?: Box) {
  const serialised = Array.isArray(content) ? asJson(content) : content;
  const file = typeof serialised === "string" || serialised instanceof Uint8Array ? fileOf(serialised) : serialised;
  const batches = [];
  for await (const batch of readMap(file, { bbox })) batches.push(batch);
  const items = batches.flatMap((batch) => batch.items);
  return {
    batches,
    items,
    skipped: batches.reduce((sum, batch) => sum + batch.skipped, 0),
    warnings: batches.flatMap((batch) => batch.warnings),
    of: <Kind extends MapItem["kind"]>(kind: Kind) =>
      items.filter((item): item is Extract<MapItem, { kind: Kind }> => item.kind === kind),
  };
}

/** Parses tags as mappers write them: "highway=service access=no". */
export const tagsOf = (text: string): Tags => Object.fromEntries(text.split(" ").map((tag) => tag.split("=")));
