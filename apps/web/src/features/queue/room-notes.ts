import type { Id, RoomNote } from "@gripboard/contract";

/** A note without a region is for every desk, and a desk without a region sees every note. */
export const isForRegion = (note: RoomNote, regionId: Id | undefined): boolean =>
  !regionId || !note.regionId || note.regionId === regionId;
