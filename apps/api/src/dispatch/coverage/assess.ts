import { createHash } from "node:crypto";
import { type Box, type Coverage, type LonLat, pointAt, type RegionExtent, regionTestOf } from "@gripboard/contract";
import {
  type Area,
  areaOf,
  assessCoverage,
  KnownReaches,
  middleOf,
  type SnappedAddresses,
  type VehicleSize,
} from "@gripboard/routing";
import { LRUCache } from "lru-cache";
import { packJson } from "../../platform/http/packed-json.ts";
import { openShared, type Shared } from "../../platform/threads/shared-memory.ts";
import { computation } from "../../platform/threads/tasks.ts";
import { openRoads, type Roads } from "../drives/roads.ts";

type Origin = { id: number; location: LonLat; delaySeconds: number };

type Question = {
  roads: Roads;
  snappedAddresses: Shared<SnappedAddresses>;
  normSeconds: number;
  size: VehicleSize;
  teams: (Origin & { isOutside: boolean })[];
  emptyStations: (Origin & { name: string | null })[];
  region?: RegionExtent;
  bbox?: Box;
};

/** A point takes at most 25 bytes, so the lines for a region or a box stay within a megabyte. */
const MAX_POINTS = 38_000;

const MAX_AREA_BYTES = 128 * 2 ** 20;

let kept: { reaches: KnownReaches; areas: LRUCache<string, Area> } | undefined;

/** What this thread has worked out for earlier questions. */
function keptFor(roads: Roads) {
  const { graph, settings, closures } = openRoads(roads);
  if (kept?.reaches.graph !== graph || JSON.stringify(kept.reaches.settings) !== JSON.stringify(settings)) {
    const sizeCalculation = ({ edges, has }: Area) => edges.byteLength + has.byteLength + 1;
    kept = {
      reaches: new KnownReaches(graph, settings),
      areas: new LRUCache({ maxSize: MAX_AREA_BYTES, sizeCalculation }),
    };
  }
  const { reaches, areas } = kept;
  reaches.setClosures(closures);

  function areaFor(parts: unknown[], make: () => Area): Area {
    const key = createHash("sha256").update(JSON.stringify(parts)).digest("hex");
    const area = areas.get(key) ?? make();
    areas.set(key, area);
    return area;
  }
  function areasFor(region: RegionExtent | undefined, bbox: Box | undefined) {
    const bounds = region?.bounds;
    const area = bounds
      ? areaFor([region], () => {
          const isInRegion = regionTestOf(region);
          return areaOf(graph, bounds, (edge) => isInRegion({ location: pointAt(middleOf(graph, edge)) }));
        })
      : undefined;
    return {
      area,
      view: bbox && areaFor([region, bbox], () => areaOf(graph, bbox, area && ((edge) => area.has[edge] === 1))),
    };
  }
  return { reaches, areasFor };
}

/** Coordinates are rounded to five decimals, about a metre, which halves the size of the response. */
const asLines = (lines: LonLat[][]): Coverage["gaps"] => ({
  type: "MultiLineString",
  coordinates: lines.map((line) =>
    line.map(([lon, lat]) => [Math.round(lon * 1e5) / 1e5, Math.round(lat * 1e5) / 1e5]),
  ),
});

export const assess = computation("coverage", "coverage", ({ roads, region, bbox, ...question }: Question) => {
  const { reaches, areasFor } = keptFor(roads);
  const { covered, gaps, moves, ...totals } = assessCoverage(reaches, {
    ...question,
    snappedAddresses: openShared(question.snappedAddresses),
    ...areasFor(region, bbox),
    maxPoints: region || bbox ? MAX_POINTS : Infinity,
  });
  return packJson({
    normSeconds: question.normSeconds,
    ...totals,
    roadMetres: Math.round(totals.roadMetres),
    coveredRoadMetres: Math.round(totals.coveredRoadMetres),
    covered: asLines(covered),
    gaps: asLines(gaps),
    moves: moves.map((move) => ({
      ...move,
      station: question.emptyStations.find(({ id }) => id === move.stationId)?.name ?? null,
      roadMetres: Math.round(move.roadMetres),
    })),
  } satisfies Coverage);
});
