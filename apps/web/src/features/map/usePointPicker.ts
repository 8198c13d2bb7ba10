import type { LonLat, Point } from "@gripboard/contract";
import { create } from "zustand";

/** While an address field is on the screen, a click on the map goes to it, and the map shows the point that it holds. */
export const usePointPicker = create<{ picker: { location: Point | null; pick(at: LonLat): void } | null }>(() => ({
  picker: null,
}));
