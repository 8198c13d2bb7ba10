import type { z } from "zod";
import { countsAndAreas } from "../command/counts-and-areas.ts";
import { incident } from "../dispatch/incidents.ts";
import { listSchemasOf, PART_NAMES } from "../history/entities.ts";

export const pictureIncident = incident.extend(countsAndAreas.shape);
export type PictureIncident = z.infer<typeof pictureIncident>;

export const wholeIncident = pictureIncident.extend(listSchemasOf(PART_NAMES)).meta({ id: "Incident" });
export type WholeIncident = z.infer<typeof wholeIncident>;
