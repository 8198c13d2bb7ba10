import type { Line } from "./geometry/line.ts";
import { MAP_HEIGHT_M, MAP_WIDTH_M } from "./geometry/mask.ts";
import { type Point, radians } from "./geometry/point.ts";
import { closed, type Ring } from "./geometry/ring.ts";

export type Tags = Readonly<Record<string, string | undefined>>;
export type Feature = { readonly tags: Tags } & ({ readonly point: Point } | { readonly line: Line });

export function area(outline: Ring, tags: Tags): Feature {
  return { line: closed(outline), tags };
}

// The town lies on open water in the Markermeer, so that nobody can mistake it for a real place.
const ORIGIN = { lon: 5.3, lat: 52.58 };
const M_PER_DEG_LAT = 111_280;
const M_PER_DEG_LON = M_PER_DEG_LAT * Math.cos(radians(ORIGIN.lat));

const lonOf = (x: number) => (ORIGIN.lon + x / M_PER_DEG_LON).toFixed(7);
const latOf = (y: number) => (ORIGIN.lat + y / M_PER_DEG_LAT).toFixed(7);

/** Ways with a vertex in the same place share its node, which is how roads come to be connected. */
export function toOsmXml(features: readonly Feature[]): string {
  const nodes: string[] = [];
  const ways: string[] = [];
  const vertexIds = new Map<number, number>();

  function addNode({ x, y }: Point, tagsXml = ""): number {
    const start = `<node id="${nodes.length + 1}" lat="${latOf(y)}" lon="${lonOf(x)}"`;
    return nodes.push(tagsXml ? `${start}>${tagsXml}</node>` : `${start}/>`);
  }

  function vertexId(point: Point): number {
    const key = positionKey(point);
    const id = vertexIds.get(key) ?? addNode(point);
    vertexIds.set(key, id);
    return id;
  }

  for (const feature of features) {
    if ("point" in feature) {
      addNode(feature.point, tagsToXml(feature.tags));
    } else {
      const ids = feature.line.map(vertexId).filter((id, index, all) => id !== all[index - 1]);
      const refs = ids.map((id) => `<nd ref="${id}"/>`).join("");
      ways.push(`<way id="${ways.length + 1}">${refs}${tagsToXml(feature.tags)}</way>`);
    }
  }

  const x = MAP_WIDTH_M / 2;
  const y = MAP_HEIGHT_M / 2;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<osm version="0.6" generator="Gripboard">',
    `<bounds minlat="${latOf(-y)}" minlon="${lonOf(-x)}" maxlat="${latOf(y)}" maxlon="${lonOf(x)}"/>`,
    nodes.join("\n"),
    ways.join("\n"),
    "</osm>\n",
  ].join("\n");
}

/** Gives each square centimetre its own key, which is the precision of OSM's coordinates. */
function positionKey({ x, y }: Point): number {
  return Math.round(y * 100) * MAP_WIDTH_M * 200 + Math.round(x * 100);
}

function tagsToXml(tags: Tags): string {
  return Object.entries(tags)
    .map(([key, value]) => (value === undefined ? "" : `<tag k="${key}" v="${escaped(value)}"/>`))
    .join("");
}

function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
