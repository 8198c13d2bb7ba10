import { type Box, type Id, type LayerKey, type MapLayer, type MapSettings, PLACE_LAYERS } from "@gripboard/contract";
import { create } from "zustand";
import { createJSONStorage, persist } from "zustand/middleware";

/** `basis` identifies the map settings that `layers` was copied from. When those settings change, `layers` is reset. */
type Choices = { layers: LayerKey[]; basis: string; largestCircles: boolean };

/** The layers that the user has switched on, remembered for this browser tab. */
export const useMapChoices = create<Choices>()(
  persist((): Choices => ({ layers: [...PLACE_LAYERS], basis: "", largestCircles: false }), {
    name: "map choices",
    storage: createJSONStorage(() => sessionStorage),
  }),
);

type Setting = { regionId: Id | null; view: MapSettings["view"]; bounds: Box | null; extraLayers: MapLayer[] };

/** Where maps open and which external layers they offer. The field page keeps the empty defaults. */
export const useMapSetting = create<Setting>(() => ({ regionId: null, view: null, bounds: null, extraLayers: [] }));
