import type { Id } from "@gripboard/contract";

/** What the side panel shows. An action is one of the incident's, and a point is `lon,lat` on the map. */
export type Selection = { incident?: Id; action?: Id; call?: Id | "new"; team?: Id; drawing?: Id; point?: string };
