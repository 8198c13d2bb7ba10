import type { WholeIncident } from "@gripboard/contract";
import { createContext, use } from "react";
import { useBackdating } from "../../server/backdating.ts";
import { useMay } from "../../session/session.ts";

export const IncidentContext = createContext<WholeIncident | null>(null);

/**
 * The incident that the screen shows, and what the user may do to it. A closed incident can only be changed while
 * backdating.
 */
export function useIncidentContext() {
  const incident = use(IncidentContext);
  const isBackdating = useBackdating(({ at }) => at !== null);
  const coordinates = useMay("coordinate");
  const dispatches = useMay("dispatch");
  if (!incident) throw new Error("There is only an incident inside its screen");
  const isWritable = incident.state === "open" || isBackdating;
  return {
    incident,
    params: { id: incident.id },
    mayCoordinate: coordinates && isWritable,
    mayDispatch: dispatches && isWritable,
  };
}
