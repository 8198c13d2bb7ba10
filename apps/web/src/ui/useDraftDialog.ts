import { useState } from "react";
import { useDraft, useHasDraft } from "./useDraft.ts";

/**
 * A dialog whose fields are a draft. `hide` closes it and keeps the draft, and `done` closes it and discards the draft.
 */
export function useDraftDialog<Draft extends object>(name: string, initial: Draft) {
  const [shown, setShown] = useState(useHasDraft(name));
  const { draft, update, discard } = useDraft(name, initial);
  const hide = () => setShown(false);
  function done(): void {
    discard();
    hide();
  }
  return { draft, update, shown, show: () => setShown(true), hide, done };
}
