import type { Box, MapExtract } from "@gripboard/contract";
import { usePalette } from "../../../features/map/BaseMap.tsx";
import { Lines } from "../../../features/map/Lines.tsx";
import { useCovers } from "../../../features/teams/readiness.ts";
import { useLive, useWorld } from "../../../live/store.ts";
import { useSelection } from "../state/useSelection.ts";
import { useCoverage, useCoverageInView } from "./useCoverage.ts";
import { voronoiAreas } from "./voronoi.ts";

export function CoverageLayer({ maps }: { maps: MapExtract[] }) {
  const { coverage: type, by } = useSelection().view;
  if (!type) return null;
  return by ? <Areas type={type} maps={maps} /> : <Streets />;
}

/** Uncovered streets are thicker as well as red, so that they can be recognised without colour. */
function Streets() {
  const { covered, danger } = usePalette();
  useCoverageInView();
  const { data, isError } = useCoverage();
  if (!data || isError) return null;
  return (
    <>
      <Lines
        id="covered"
        data={data.covered}
        paints={[
          {
            "line-color": covered,
            "line-width": ["interpolate", ["linear"], ["zoom"], 12, 0.7, 15, 1.5],
            "line-opacity": 0.75,
          },
        ]}
      />
      <Lines
        id="gaps"
        data={data.gaps}
        paints={[
          {
            "line-color": danger,
            "line-width": ["interpolate", ["linear"], ["zoom"], 12, 1.4, 15, 3.2],
            "line-opacity": 0.6,
          },
        ]}
      />
    </>
  );
}

/** The areas extend this far beyond a map's bounds, because those bounds leave out the outermost roads. */
const MARGIN_DEG = 0.01;

function Areas({ type, maps }: { type: string; maps: MapExtract[] }) {
  const { covered, halo } = usePalette();
  const positions = useLive((live) => live.positions);
  const sites = [...useWorld().team.values()]
    .filter(useCovers(type))
    .flatMap(({ id }) => positions.get(id) ?? [])
    .map(({ location }) => location.coordinates);
  const edge = (side: number) => [
    ...maps.map(({ bounds }) => bounds[side] ?? 0),
    ...sites.map((site) => site[side % 2] ?? 0),
  ];
  const box: Box = [
    Math.min(...edge(0)) - MARGIN_DEG,
    Math.min(...edge(1)) - MARGIN_DEG,
    Math.max(...edge(2)) + MARGIN_DEG,
    Math.max(...edge(3)) + MARGIN_DEG,
  ];
  return (
    <Lines
      id="nearest-areas"
      data={{ type: "MultiLineString", coordinates: voronoiAreas(sites, box) }}
      paints={[
        { "line-color": halo, "line-width": 5 },
        { "line-color": covered, "line-width": 2.5 },
      ]}
    />
  );
}
