import type { LonLat } from "@gripboard/contract";
import { usePalette } from "./BaseMap.tsx";
import { Lines } from "./Lines.tsx";

type Drives = { geometry: { coordinates: LonLat[] } | null }[];

const linesOf = (drives: Drives) => ({
  type: "MultiLineString" as const,
  coordinates: drives.flatMap(({ geometry }) => (geometry ? [geometry.coordinates] : [])),
});

/**
 * Draws the selected teams' remaining routes, the routes they have driven, and faintly the routes of all other teams.
 */
export function RouteLayer({ ahead, behind, others }: Record<"ahead" | "behind" | "others", Drives>) {
  const { route, halo } = usePalette();
  return (
    <>
      <Lines
        id="other-routes"
        data={linesOf(others)}
        paints={[{ "line-color": route, "line-width": 2, "line-opacity": 0.55 }]}
      />
      <Lines
        id="trips"
        data={linesOf(behind)}
        paints={[{ "line-color": route, "line-width": 3, "line-dasharray": [0.1, 2] }]}
      />
      <Lines
        id="routes"
        data={linesOf(ahead)}
        paints={[
          { "line-color": halo, "line-width": 7 },
          { "line-color": route, "line-width": 4 },
        ]}
      />
    </>
  );
}
