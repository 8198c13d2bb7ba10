import type { LonLat, Outline } from "@gripboard/contract";
import { METRES_PER_DEGREE } from "@gripboard/temporal";

const CIRCLE_CORNERS = 72;

export function circleAround([lon, lat]: LonLat, radiusM: number): Outline {
  const up = radiusM / METRES_PER_DEGREE;
  const ring = Array.from({ length: CIRCLE_CORNERS + 1 }, (_, corner): LonLat => {
    const angle = (2 * Math.PI * corner) / CIRCLE_CORNERS;
    return [
      lon + (up * Math.sin(angle)) / Math.cos((lat * Math.PI) / 180),
      Math.max(-85, Math.min(85, lat + up * Math.cos(angle))),
    ];
  });
  return { type: "Polygon", coordinates: [ring] };
}
