import { z } from "zod";

export const roadClass = z.enum([
  "motorway",
  "trunk",
  "primary",
  "secondary",
  "tertiary",
  "link",
  "busway",
  "unclassified",
  "residential",
  "service",
  "living-street",
  "track",
]);
export type RoadClass = z.infer<typeof roadClass>;

const speedKmPerH = z.number().min(1).max(200);
const snapDistanceM = z.number().min(10).max(5000);

export const settings = z.object({ speedsKmPerH: z.record(roadClass, speedKmPerH), snapDistanceM });
export type Settings = z.infer<typeof settings>;

export const settingsEdit = z.strictObject({
  speedsKmPerH: z.partialRecord(roadClass, speedKmPerH).optional(),
  snapDistanceM: snapDistanceM.optional(),
});
