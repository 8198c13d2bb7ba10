import { useState } from "react";
import { useHazmat } from "../../../features/hazmat/useHazmat.ts";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { useCommand } from "../../../server/useCommand.ts";

/**
 * Marks and unmarks sectors optimistically, so that quick clicks build on each other before the server has answered.
 */
export function useSectorMarking() {
  const { params, mayCoordinate } = useIncidentContext();
  const { template } = useHazmat();
  const [wanted, setWanted] = useState<{ marked: number[]; savedAs?: number }>();
  const command = useCommand("setTemplate");
  const isUnconfirmed =
    wanted && mayCoordinate && !command.error && (wanted.savedAs ?? Number.POSITIVE_INFINITY) > (template?.id ?? 0);
  const marked = isUnconfirmed ? wanted.marked : (template?.marked ?? []);

  function mark(sectors: number[]): void {
    setWanted({ marked: sectors });
    command.send(
      { params, body: { marked: sectors } },
      { onSuccess: ({ id }) => setWanted({ marked: sectors, savedAs: id }) },
    );
  }
  const toggle = (sector: number) =>
    mark(marked.includes(sector) ? marked.filter((each) => each !== sector) : [...marked, sector]);
  return { marked, mark, toggle };
}
