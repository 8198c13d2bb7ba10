import type { Point } from "@gripboard/contract";

/** `address` is whatever stands in the field. It has a `location` once it was chosen from the list or the map. */
export type Whereabouts = { address: string; location: Point | null };
