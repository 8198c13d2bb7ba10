import type { Classification, WholeIncident } from "@gripboard/contract";

/** The changes of the GRIP level or of the disaster type, newest first. */
export const classificationHistory = (
  { classifications }: WholeIncident,
  field: "gripLevel" | "disasterType",
): Classification[] =>
  classifications
    .filter((change) => change[field] !== null)
    .sort((a, b) => b.observedAt.localeCompare(a.observedAt) || b.id - a.id);
