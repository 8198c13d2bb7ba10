import { type Box, type Id, type LayerKey, type MapLayer, type MapSettings, PLACE_LAYERS } from "@gripboard/contract";
import { create } from "zustand";
import { createJSONStorage, persist } from "zustand/middleware";

/** `basis` names the settings that `layers` started from. Other settings start them anew. */
type Choices = { layers: LayerKey[]; basis: string; largestCircles: boolean };

/** What this tab's maps show. */
export const useMapChoices = create<Choices>()(
  persist((): Choices => ({ layers: [...PLACE_LAYERS], basis: "", largestCircles: false }), {
    name: "map choices",
    storage: createJSONStorage(() => sessionStorage),
  }),
);

type Setting = { regionId: Id | null; view: MapSettings["view"]; bounds: Box | null; extraLayers: MapLayer[] };

/** Where maps open, and the extra layers that they offer. The field page does without. */
export const useMapSetting = create<Setting>(() => ({ regionId: null, view: null, bounds: null, extraLayers: [] }));
