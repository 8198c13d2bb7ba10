import type { Id } from "@gripboard/contract";
import { create } from "zustand";

/** The incidents that are ticked in a surge's table. The map shows them too. */
export const useTicked = create<ReadonlySet<Id>>(() => new Set());

export function tick(ids: Id[], isTicked: boolean): void {
  const ticked = new Set(useTicked.getState());
  for (const id of ids) ticked[isTicked ? "add" : "delete"](id);
  useTicked.setState(ticked, true);
}

export const toggleTick = (id: Id): void => tick([id], !useTicked.getState().has(id));

export const untickAll = (): void => useTicked.setState(new Set(), true);
