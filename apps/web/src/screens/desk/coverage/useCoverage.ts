import { useRead } from "../../../server/useRead.ts";
import { useSelection } from "../state/useSelection.ts";

/** Coverage is polled to follow teams that are driving. A change of status refreshes it at once. */
const REFRESH_MS = 10_000;

export function useCoverage() {
  const { coverage: type = "", by, norm } = useSelection().view;
  return useRead(
    "getCoverage",
    { query: { type, normSeconds: norm } },
    { enabled: type !== "" && !by, everyMs: REFRESH_MS },
  );
}
