import type { Coverage, LonLat } from "@gripboard/contract";
import { assessCoverage, type SnappedAddresses, type VehicleSize } from "@gripboard/routing";
import { packJson } from "../../platform/http/packed-json.ts";
import { computation } from "../../platform/threads/tasks.ts";
import { openRoads, type Roads } from "../drives/roads.ts";

type Origin = { id: number; location: LonLat; delaySeconds: number };

type Question = {
  roads: Roads;
  snappedAddresses: SnappedAddresses;
  normSeconds: number;
  size: VehicleSize;
  teams: Origin[];
  emptyStations: (Origin & { name: string | null })[];
};

/** Coordinates are rounded to five decimals, about a metre, which halves the size of the response. */
const asLines = (lines: LonLat[][]): Coverage["gaps"] => ({
  type: "MultiLineString",
  coordinates: lines.map((line) =>
    line.map(([lon, lat]) => [Math.round(lon * 1e5) / 1e5, Math.round(lat * 1e5) / 1e5]),
  ),
});

export const assess = computation("coverage", "coverage", ({ roads, ...question }: Question) => {
  const { graph, ...rules } = openRoads(roads);
  const { covered, gaps, moves, ...totals } = assessCoverage(graph, { ...question, ...rules });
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
