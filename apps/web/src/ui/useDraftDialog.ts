import { useState } from "react";
import { useDraft, useHasDraft } from "./useDraft.ts";

/** A dialog whose fields are a draft. `hide` keeps what was typed for the next time, and `done` ends it. */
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
