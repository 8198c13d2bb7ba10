import { useState } from "react";
import { useHazmat } from "../../../features/hazmat/useHazmat.ts";
import { useBoard } from "../../../features/incidents/board.ts";
import { useCommand } from "../../../server/useCommand.ts";

/**
 * Marks and unmarks sectors optimistically, so that quick clicks build on each other before the server has answered.
 */
export function useMarking() {
  const { params, mayCoordinate } = useBoard();
  const { template } = useHazmat();
  const [wanted, setWanted] = useState<{ marked: number[]; savedAs?: number }>();
  const command = useCommand("setTemplate");
  const isAhead =
    wanted && mayCoordinate && !command.error && (wanted.savedAs ?? Number.POSITIVE_INFINITY) > (template?.id ?? 0);
  const marked = isAhead ? wanted.marked : (template?.marked ?? []);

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
