import type { Box, LonLat } from "@gripboard/contract";
import { Delaunay } from "d3-delaunay";

/** For each site, the part of the box that is nearer to it than to any other, in metres. Sites in one spot share one area. */
export function voronoiAreas(sites: LonLat[], [west, south, east, north]: Box): LonLat[][] {
  const squeeze = Math.cos((((south + north) / 2) * Math.PI) / 180);
  // Coordinates are scaled to thousandths of a degree from the corner, because d3-delaunay merges points that are very
  // close.
  const toPlane = ([lon, lat]: LonLat): LonLat => [(lon - west) * squeeze * 1000, (lat - south) * 1000];
  const distinct = [...new Map(sites.map((site) => [site.map((degrees) => degrees.toFixed(4)).join(), site])).values()];
  if (distinct.length === 0 || west >= east || south >= north) return [];
  const cells = Delaunay.from(distinct.map(toPlane))
    .voronoi([0, 0, ...toPlane([east, north])])
    .cellPolygons();
  return [...cells].map((cell) => cell.map(([x, y]): LonLat => [x / squeeze / 1000 + west, y / 1000 + south]));
}
