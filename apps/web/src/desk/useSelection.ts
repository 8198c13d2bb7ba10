import type { Id } from "@gripboard/contract";
import { useLocation, useSearch } from "wouter";

/** What the side panel shows. An action is one of the incident's, whose candidates are then listed. */
export type Selection = { incident?: Id; action?: Id; call?: Id | "new"; team?: Id };

/** The desk's selection and service filter live in the address, so that a link or a reload restores them. */
export function useSelection() {
  const [, navigate] = useLocation();
  const search = new URLSearchParams(useSearch());
  const idOf = (name: keyof Selection) => Number(search.get(name)) || undefined;
  const service = search.get("service") ?? undefined;
  const selected: Selection = {
    incident: idOf("incident"),
    action: idOf("action"),
    call: search.get("call") === "new" ? "new" : idOf("call"),
    team: idOf("team"),
  };

  function go(state: Selection & { service?: string }, replace: boolean): void {
    const entries = Object.entries(state).flatMap(([name, value]) => (value ? [[name, String(value)]] : []));
    navigate(`/?${new URLSearchParams(entries)}`.replace(/\?$/, "") + location.hash, { replace });
  }

  return {
    selected,
    service,
    select: (selection: Selection, { replace = false } = {}) => go({ ...selection, service }, replace),
    filterBy: (next: string | undefined) => go({ ...selected, service: next }, true),
  };
}
