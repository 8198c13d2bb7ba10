import type { LonLat } from "@gripboard/temporal";
import type { Geometry, Position } from "geojson";
import { edgesIn } from "../graph/edge-index.ts";
import type { RoadGraph } from "../graph/graph.ts";
import { wholeEdge } from "../graph/traversal.ts";
import type { ClosedSpan, Closures } from "./closures.ts";
import type { Narrowing } from "./narrowing.ts";
import { narrow } from "./narrowing.ts";
import { areaShape } from "./shapes/area.ts";
import { lineShape } from "./shapes/line.ts";
import { pointShape } from "./shapes/point.ts";
import type { Shape } from "./shapes/shape.ts";

/** Finds what the geometries close, without changing the graph. Each part of a multi-geometry is a separate closure. */
export function closeRoads(graph: RoadGraph, geometries: (Geometry & Narrowing)[]): Closures {
  const allEdges = [...graph.connectedEdges, ...graph.otherEdges];
  const shapes = geometries.flatMap((geometry, closure) =>
    shapesOf(graph, geometry).map((shape) => ({
      ...shape,
      closure,
      level: geometry.level,
      headingDeg: geometry.headingDeg,
      isAlong: geometry.isAlong,
    })),
  );
  const closures = new Map<number, ClosedSpan[]>();

  for (const [shape, { boxes, closedSpansOf, closure, ...drawn }] of shapes.entries()) {
    const edges = [...new Set(boxes.flatMap((box) => edgesIn(allEdges, box)))];
    const touches = edges.flatMap((edge) => closedSpansOf(edge).map((span) => ({ ...span, edge })));
    for (const { edge, fromM, toM, ...direction } of narrow(graph, touches, drawn)) {
      const whole = wholeEdge(graph, edge);
      const span = { fromM: fromM <= whole.fromM ? -Infinity : fromM, toM: toM >= whole.toM ? Infinity : toM };
      closures.set(edge, [...(closures.get(edge) ?? []), { ...span, ...direction, shape, closure }]);
    }
  }
  return closures;
}

function shapesOf(graph: RoadGraph, geometry: Geometry): (Shape & { line: LonLat[] })[] {
  const point = (position: Position) => ({ ...pointShape(graph, lonLatOf(position)), line: [lonLatOf(position)] });
  const line = (positions: Position[]) => ({
    ...lineShape(graph, positions.map(lonLatOf)),
    line: positions.map(lonLatOf),
  });
  const area = (rings: Position[][]) => ({
    ...areaShape(
      graph,
      rings.map((ring) => ring.map(lonLatOf)),
    ),
    line: [],
  });

  switch (geometry.type) {
    case "Point":
      return [point(geometry.coordinates)];
    case "MultiPoint":
      return geometry.coordinates.map(point);
    case "LineString":
      return [line(geometry.coordinates)];
    case "MultiLineString":
      return geometry.coordinates.map(line);
    case "Polygon":
      return [area(geometry.coordinates)];
    case "MultiPolygon":
      return geometry.coordinates.map(area);
    case "GeometryCollection":
      return geometry.geometries.flatMap((member) => shapesOf(graph, member));
  }
}

function lonLatOf([lon, lat]: Position): LonLat {
  if (lon === undefined || lat === undefined) throw new RangeError("A position needs a longitude and a latitude");
  return [lon, lat];
}
