import type { Id } from "@gripboard/contract";
import { useEffect } from "react";
import { recordOpening } from "../../server/record-access.ts";
import { useRoleAllows } from "../../session/session.ts";
/** Puts the incident or call that a screen shows in the record of access, for a user who can read details. */
export function useRecordOpening({ incidentId, callId }: { incidentId?: Id; callId?: Id }): void {
  const seesDetails = useRoleAllows("report");
  useEffect(() => {
    if (seesDetails && (incidentId || callId)) recordOpening({ incidentId, callId });
  }, [seesDetails, incidentId, callId]);
}
