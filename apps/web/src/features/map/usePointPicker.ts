import type { LonLat, Point } from "@gripboard/contract";
import { create } from "zustand";

/**
 * Links the visible address field to the map. Clicks on the map go to the field, and the map shows the field's
 * location.
 */
export const usePointPicker = create<{ picker: { location: Point | null; pick(at: LonLat): void } | null }>(() => ({
  picker: null,
}));
