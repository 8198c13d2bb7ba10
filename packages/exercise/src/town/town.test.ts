import Flatbush from "flatbush";
import { describe, expect, it } from "vitest";
import { lengthM, segmentsOf, vertex } from "./geometry/line.ts";
import { between, distanceM, type Point } from "./geometry/point.ts";
import { centreOf, contains } from "./geometry/ring.ts";
import { intersection } from "./geometry/segment.ts";
import { generateTown } from "./index.ts";
import { readOsm, type Way } from "./testing/read-osm.ts";

const xml = generateTown();
const { nodes, ways } = readOsm(xml);
const roads = ways.filter(({ tags }) => tags.highway);
const drivable = roads.filter(({ tags }) => tags.highway !== "footway");
const buildings = ways.filter(({ tags }) => tags.building);
const waters = ways.filter(({ tags }) => tags.natural === "water" || tags.waterway);

function reachableFrom(start: Point, direction: "out" | "back"): Set<Point> {
  const onward = new Map<Point, Point[]>();
  const link = (from: Point, to: Point) => onward.set(from, [...(onward.get(from) ?? []), to]);
  for (const { line, tags } of drivable) {
    for (const { from, to } of segmentsOf(line)) {
      if (!tags.oneway || direction === "out") link(from, to);
      if (!tags.oneway || direction === "back") link(to, from);
    }
  }
  const reached = new Set([start]);
  for (const node of reached) for (const next of onward.get(node) ?? []) reached.add(next);
  return reached;
}

function boundsOf({ line }: Way): [number, number, number, number] {
  const xs = line.map(({ x }) => x);
  const ys = line.map(({ y }) => y);
  return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
}

/** Names each pair of ways in which the first crosses the second or starts inside it. */
function collisions(some: readonly Way[], others: readonly Way[]): string[] {
  const index = new Flatbush(others.length);
  for (const other of others) index.add(...boundsOf(other));
  index.finish();
  const label = ({ tags }: Way) => tags.name ?? tags["addr:street"] ?? JSON.stringify(tags);

  return some.flatMap((way) =>
    index
      .search(...boundsOf(way))
      .flatMap((position) => others[position] ?? [])
      .filter((other) => other.tags !== way.tags && touches(way, other))
      .map((other) => `${label(way)} on ${label(other)}`),
  );
}

function touches({ line }: Way, other: Way): boolean {
  const isArea = other.tags.building || other.tags.natural;
  if (isArea && contains(other.line, vertex(line, 0))) return true;
  const edges = segmentsOf(other.line);
  return segmentsOf(line).some((segment) => edges.some((edge) => intersection(segment, edge)));
}

describe("the generated town", () => {
  it("is the same every time", () => {
    expect(generateTown() === xml).toBe(true);
  }, 60_000);

  it("lets a vehicle that obeys one-ways drive from any road to any other", () => {
    const all = drivable.flatMap(({ line }) => line);
    for (const direction of ["out", "back"] as const) {
      const reached = reachableFrom(vertex(all, 0), direction);
      const cutOff = drivable.filter(({ line }) => line.some((node) => !reached.has(node)));
      expect(cutOff.map(({ tags }) => tags.name)).toEqual([]);
    }
  });

  it("crosses water only on bridges, five of them over the river", () => {
    const onLand = roads.filter(({ tags }) => !tags.bridge);
    expect(collisions(onLand, waters)).toEqual([]);

    const river = ways.filter(({ tags }) => tags.waterway === "river");
    expect(collisions(roads, river).sort()).toEqual(
      ["Havenbrug", "Oosterbrug", "Stadsbrug", "Veerbrug", "Westerbrug"].map((bridge) => `${bridge} on Oefe`),
    );
  });

  it("keeps buildings off roads, water, rail and each other", () => {
    // Houses in a row share their walls, so each is shrunk a little first.
    const shrunk = buildings.map(({ line, tags }) => {
      const middle = centreOf(line.slice(1));
      return { tags, line: line.map((corner) => between(corner, middle, 0.1 / distanceM(corner, middle))) };
    });
    const tracks = ways.filter(({ tags }) => tags.railway);
    expect(collisions(shrunk, [...roads, ...waters, ...tracks, ...buildings])).toEqual([]);
  }, 60_000);

  it("gives every building an address of its own on a street that exists", () => {
    const streets = new Set(roads.map(({ tags }) => tags.name));
    const addresses = buildings.map(({ tags }) => `${tags["addr:street"]} ${tags["addr:housenumber"]}`);
    const postal = buildings.map(({ tags }) => `${tags["addr:postcode"]} ${tags["addr:housenumber"]}`);

    expect(new Set(addresses).size).toBe(buildings.length);
    expect(new Set(postal).size).toBe(buildings.length);
    expect(addresses).toContain("Havenweg 12");
    expect(postal.filter((address) => !/^99\d\d[A-Z]{2} \d+$/.test(address))).toEqual([]);
    expect(buildings.filter(({ tags }) => !streets.has(tags["addr:street"]))).toEqual([]);
  });

  it("has a post every 100 m along the whole ring road", () => {
    const posts = nodes.filter(({ tags }) => tags.highway === "milestone");
    const ringM = roads.filter(({ tags }) => tags.ref === "N112").reduce((sum, { line }) => sum + lengthM(line), 0);
    // Six roundabouts take about 50 m each out of the numbered road.
    expect(Math.abs(posts.length * 100 - ringM - 300)).toBeLessThan(150);
    expect(posts.slice(0, 2).map(({ tags }) => tags.distance)).toEqual(["0.1", "0.2"]);
  });

  it.each([
    ["amenity", "fire_station", 4],
    ["amenity", "police", 2],
    ["emergency", "ambulance_station", 3],
    ["amenity", "hospital", 1],
    ["amenity", "school", 6],
    ["amenity", "nursing_home", 3],
    ["railway", "station", 1],
    ["place", "town", 1],
  ])("has named places with %s=%s", (key, value, count) => {
    expect([...nodes, ...ways].filter(({ tags }) => tags[key] === value && tags.name)).toHaveLength(count);
  });
});
