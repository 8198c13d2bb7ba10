import { useRead } from "../../../server/useRead.ts";
import { useSelection } from "../state/useSelection.ts";

/** A change of status refreshes it at once. This is for the teams that are driving about. */
const REFRESH_MS = 10_000;

export function useCoverage() {
  const { coverage: type = "", by, norm } = useSelection().view;
  return useRead(
    "getCoverage",
    { query: { type, normSeconds: norm } },
    { enabled: type !== "" && !by, everyMs: REFRESH_MS },
  );
}
