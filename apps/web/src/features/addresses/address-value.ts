import type { Point } from "@gripboard/contract";

/** `address` is the text in the field. `location` is set once the user has chosen a suggestion or clicked the map. */
export type AddressValue = { address: string; location: Point | null };
