import type { Settings } from "@gripboard/contract";
import { between, distanceM, type LonLat } from "@gripboard/temporal";
import type { Road } from "../index.ts";

type Node = { key: string; position: LonLat };
type Segment = { road: Road; from: Node; to: Node; metres: number };
type Projection = { segment: Segment; fraction: number; offsetM: number };

/**
 * A naive router to compare with, for small maps near the equator. Every point is a node, Floyd–Warshall gives the time
 * between every pair, and snapping tries every segment.
 */
export function referenceRouter(roads: Road[], settings: Settings) {
  const segments = roads.filter(isDrivable).flatMap(segmentsOf);
  const nodes = [...new Set(segments.flatMap(({ from, to }) => [from.key, to.key]))];

  function secondsAlong({ road, metres }: Segment, from: number, to: number): number {
    if ((to > from && !road.forward) || (to < from && !road.backward)) return Infinity;
    return (Math.abs(to - from) * metres) / (settings.speedsKmPerH[road.roadClass] / 3.6);
  }

  const table = new Map(nodes.map((node) => [node, new Map([[node, 0]])]));
  const seconds = (from: string, to: string) => table.get(from)?.get(to) ?? Infinity;
  const relax = (from: string, to: string, time: number) => table.get(from)?.set(to, Math.min(time, seconds(from, to)));
  for (const segment of segments) {
    relax(segment.from.key, segment.to.key, secondsAlong(segment, 0, 1));
    relax(segment.to.key, segment.from.key, secondsAlong(segment, 1, 0));
  }
  for (const via of nodes) {
    for (const from of nodes) for (const to of nodes) relax(from, to, seconds(from, via) + seconds(via, to));
  }

  // Copies of a segment count once, but a road that turns back on itself at a point of its own counts out and back.
  const visits = roads
    .filter(isDrivable)
    .flatMap((road) => road.nodeIds.map((id, index) => keyOf(id, road.coordinates[index])));
  const isShared = ({ key }: Node) => visits.indexOf(key) !== visits.lastIndexOf(key);
  const identityOf = (segment: Segment) =>
    isShared(segment.from) && isShared(segment.to) ? String([segment.from.key, segment.to.key].sort()) : segment;

  const areMutual = (a: Node, b: Node) => seconds(a.key, b.key) + seconds(b.key, a.key) < Infinity;
  const inComponents = segments.filter(({ from, to }) => areMutual(from, to));
  function componentLengthM(member: Segment): number {
    const sameComponent = inComponents.filter(({ from }) => areMutual(from, member.from));
    const distinct = new Map(sameComponent.map((segment) => [identityOf(segment), segment.metres]));
    return [...distinct.values()].reduce((sum, metres) => sum + metres, 0);
  }
  const connected = inComponents.filter((segment) => {
    const sameMap = inComponents.filter(({ road }) => road.mapId === segment.road.mapId);
    return componentLengthM(segment) >= Math.min(5000, Math.max(...sameMap.map(componentLengthM)));
  });

  function snap(position: LonLat): Projection[] {
    const projections = connected.map((segment) => projectOnto(segment, position));
    const nearestM = Math.min(settings.snapDistanceM, ...projections.map(({ offsetM }) => offsetM));
    return projections.filter(({ offsetM }) => offsetM <= nearestM + 1e-6);
  }

  function secondsBetween(start: Projection, end: Projection): number {
    const options = endsOf(start.segment).flatMap((leave) =>
      endsOf(end.segment).map(
        (enter) =>
          secondsAlong(start.segment, start.fraction, leave.fraction) +
          seconds(leave.key, enter.key) +
          secondsAlong(end.segment, enter.fraction, end.fraction),
      ),
    );
    if (start.segment === end.segment) options.push(secondsAlong(start.segment, start.fraction, end.fraction));
    return Math.min(...options);
  }

  return (origin: LonLat, destination: LonLat): number =>
    Math.min(...snap(origin).flatMap((start) => snap(destination).map((end) => secondsBetween(start, end))));
}

const isDrivable = (road: Road) => (road.forward || road.backward) && road.coordinates.length > 1;

const keyOf = (nodeId: number, position: LonLat | undefined) => `${nodeId} at ${position}`;

const endsOf = ({ from, to }: Segment) => [
  { key: from.key, fraction: 0 },
  { key: to.key, fraction: 1 },
];

function segmentsOf(road: Road, roadIndex: number): Segment[] {
  return road.coordinates.flatMap((end, index) => {
    const start = road.coordinates[index - 1];
    if (!start) return [];
    const node = (nodeId: number | undefined, position: LonLat, side: string): Node => ({
      key: nodeId ? keyOf(nodeId, position) : `barrier ${roadIndex} ${index} ${side}`,
      position,
    });
    const from = node(road.nodeIds[index - 1], start, "from");
    return { road, from, to: node(road.nodeIds[index], end, "to"), metres: distanceM(start, end) };
  });
}

function projectOnto(segment: Segment, position: LonLat): Projection {
  const [x0, y0] = segment.from.position;
  const [x1, y1] = segment.to.position;
  const [x, y] = position;
  const unclamped = ((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0)) / ((x1 - x0) ** 2 + (y1 - y0) ** 2);
  const fraction = Math.max(0, Math.min(1, unclamped || 0));
  return { segment, fraction, offsetM: distanceM(position, between([x0, y0], [x1, y1], fraction)) };
}
