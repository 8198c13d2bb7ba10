import { useRef, useState } from "react";
import { useSession } from "../session/session.ts";

/**
 * What a user has typed and not yet sent. It outlasts a reload and an expired sign-in, and ends with the tab or at
 * sign-out. A component that uses it needs a `key` that changes with `name`.
 */
export function useDraft<Draft extends object>(name: string, initial: Draft) {
  const key = `draft ${useSession().user.id} ${name}`;
  const [draft, setDraft] = useState<Draft>(() => ({ ...initial, ...JSON.parse(sessionStorage.getItem(key) ?? "{}") }));
  const latest = useRef(draft);

  function update(changes: Partial<Draft>): void {
    latest.current = { ...latest.current, ...changes };
    sessionStorage.setItem(key, JSON.stringify(latest.current));
    setDraft(latest.current);
  }

  function discard(): void {
    latest.current = initial;
    sessionStorage.removeItem(key);
    setDraft(initial);
  }

  return { draft, update, discard };
}
