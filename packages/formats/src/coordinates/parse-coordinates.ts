import type { LonLat } from "@gripboard/contract";

export function parseCoordinates(_text: string): LonLat | null {
  return null;
}
