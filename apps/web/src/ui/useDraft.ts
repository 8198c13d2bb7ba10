import { useRef, useState } from "react";
import { useSession } from "../session/session.ts";

const useKey = (name: string) => `draft ${useSession().user.id} ${name}`;

export const hasAnyDraft = (): boolean => Object.keys(sessionStorage).some((key) => key.startsWith("draft "));

export const useHasDraft = (name: string): boolean => sessionStorage.getItem(useKey(name)) !== null;

/**
 * What a user has typed and not yet sent. It survives a reload and an expired sign-in, and is dropped with the tab or
 * at sign-out. A component that uses it needs a `key` that changes with `name`.
 */
export function useDraft<Draft extends object>(name: string, initial: Draft) {
  const key = useKey(name);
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

export function useMoveDraft(): (from: string, to: string) => void {
  const prefix = useKey("");
  return (from, to) => {
    const draft = sessionStorage.getItem(prefix + from);
    if (draft && !sessionStorage.getItem(prefix + to)) sessionStorage.setItem(prefix + to, draft);
  };
}
