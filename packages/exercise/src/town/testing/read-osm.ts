import type { Line } from "../geometry/line.ts";
import type { Point } from "../geometry/point.ts";
import type { Tags } from "../osm-xml.ts";

export type Way = { readonly line: Line; readonly tags: Tags };

// These are the lengths of a degree at the town's latitude, 52.6° north.
const M_PER_DEG_LAT = 111_300;
const M_PER_DEG_LON = 67_600;

/** Reads the town's XML back, which has one element to a line. Ways that share a node share its `Point` object. */
export function readOsm(xml: string): { nodes: { tags: Tags }[]; ways: Way[] } {
  const points = new Map<string | undefined, Point>();
  const nodes = [...xml.matchAll(/<node id="(\d+)" lat="(.+?)" lon="(.+?)".*/g)].map(([element, id, lat, lon]) => {
    points.set(id, { x: Number(lon) * M_PER_DEG_LON, y: Number(lat) * M_PER_DEG_LAT });
    return { tags: tagsOf(element) };
  });
  const ways = [...xml.matchAll(/<way .*/g)].map(([element]) => ({
    line: [...element.matchAll(/ref="(\d+)"/g)].flatMap(([, id]) => points.get(id) ?? []),
    tags: tagsOf(element),
  }));
  return { nodes, ways };
}

function tagsOf(element: string): Tags {
  return Object.fromEntries([...element.matchAll(/k="(.+?)" v="(.+?)"/g)].map(([, key, value]) => [key, value]));
}
