import type { CollectionName } from "@gripboard/contract";

/** `period` names the columns with a feature's start and end time. A null in either leaves that end open. */
type Layer = { title: string; period?: [from: string, to: string] };

const SAMPLE_PERIOD: Layer["period"] = ["observedAt", "validTo"];
const START_TO_END: Layer["period"] = ["startedAt", "endedAt"];

/** Each layer reads the database view of the same name in the schema `gis`. */
export const LAYERS: Record<CollectionName, Layer> = {
  incidents: { title: "Incidents", period: ["startedAt", "closedAt"] },
  teams: { title: "Teams, where they are now", period: ["observedAt", "observedAt"] },
  team_tracking: { title: "Team tracking", period: ["observedAt", "observedAt"] },
  incident_areas: { title: "Incident areas", period: SAMPLE_PERIOD },
  plumes: { title: "Plume contours", period: SAMPLE_PERIOD },
  counts: { title: "Counts", period: SAMPLE_PERIOD },
  measurements: { title: "Measurements", period: ["setAt", "completedAt"] },
  drawings_points: { title: "Drawings: points", period: START_TO_END },
  drawings_lines: { title: "Drawings: lines", period: START_TO_END },
  drawings_areas: { title: "Drawings: areas", period: START_TO_END },
  places: { title: "Places" },
  plans: { title: "Current plans", period: ["validFrom", "validTo"] },
  sections: { title: "Sections of incidents", period: START_TO_END },
  centres: { title: "Centres", period: START_TO_END },
  alerts: { title: "Public alerts", period: ["observedAt", "expiresAt"] },
  surges: { title: "Surges", period: START_TO_END },
  warnings: { title: "Warnings from feeds", period: START_TO_END },
};
