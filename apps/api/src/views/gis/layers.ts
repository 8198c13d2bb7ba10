import type { CollectionName } from "@gripboard/contract";

/** `period` names the columns between which a feature holds. An end that is null is open. */
type Layer = { title: string; period?: [from: string, to: string] };

const SAMPLE: Layer["period"] = ["observedAt", "validTo"];
const DRAWN: Layer["period"] = ["startedAt", "endedAt"];

/** Each is the view of its name in the schema `gis`. */
export const LAYERS: Record<CollectionName, Layer> = {
  incidents: { title: "Incidents", period: ["startedAt", "closedAt"] },
  teams: { title: "Teams, where they are now", period: ["observedAt", "observedAt"] },
  team_tracking: { title: "Team tracking", period: ["observedAt", "observedAt"] },
  incident_areas: { title: "Incident areas", period: SAMPLE },
  plumes: { title: "Plume contours", period: SAMPLE },
  counts: { title: "Counts", period: SAMPLE },
  measurements: { title: "Measurements", period: ["setAt", "completedAt"] },
  drawings_points: { title: "Drawings: points", period: DRAWN },
  drawings_lines: { title: "Drawings: lines", period: DRAWN },
  drawings_areas: { title: "Drawings: areas", period: DRAWN },
  places: { title: "Places" },
  plans: { title: "Current plans", period: ["validFrom", "validTo"] },
};
