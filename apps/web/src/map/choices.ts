import { create } from "zustand";
import { persist } from "zustand/middleware";

type Choices = { hiddenPlaceTypes: string[]; largestCircles: boolean };

/** What this browser's maps show. */
export const useMapChoices = create<Choices>()(
  persist((): Choices => ({ hiddenPlaceTypes: [], largestCircles: false }), { name: "map choices" }),
);
