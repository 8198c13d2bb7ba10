import type { Geometry, LineString, Point, Polygon } from "geojson";
import { buildGraph, closeRoads, drivesTo, type Road } from "../index.ts";
import { describeDrive, line, settings, toLonLat, type Xy } from "./maps.ts";

export const point = (eastM: number, northM: number): Point => ({
  type: "Point",
  coordinates: toLonLat([eastM, northM]),
});

export const lineString = (text: string): LineString => ({ type: "LineString", coordinates: line(text).map(toLonLat) });

export const area = (...rings: string[]): Polygon => ({
  type: "Polygon",
  coordinates: rings.map((ring) => [...line(ring), ...line(ring).slice(0, 1)].map(toLonLat)),
});

export const box = (west: number, south: number, east: number, north: number) =>
  area(`${west} ${south}, ${east} ${south}, ${east} ${north}, ${west} ${north}`);

export async function driveWithClosures(roads: Road[], shapes: Geometry[], from: Xy, to: Xy) {
  const graph = await buildGraph([roads]);
  const [drive] = drivesTo(graph, [toLonLat(from)], toLonLat(to), settings, closeRoads(graph, shapes));
  return drive && { ...describeDrive(drive), shortM: Math.round(drive.shortM) };
}
