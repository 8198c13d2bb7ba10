import { useLocation, useSearch } from "wouter";
import type { Selection } from "../../../features/queue/selection.ts";
import { inReplay } from "../../../live/replay.ts";
import { useLookups } from "../../../server/lookups.ts";

/** How the desk is looked at, whatever is selected: one service's queue, and the coverage of one type of team. */
type View = { service?: string; coverage?: string; by?: "areas"; norm?: number };

/** `stepped` is for a selection that the user only passes with J or K, which must leave the focus where it is. */
type Options = { replace?: boolean; stepped?: boolean };

export const wasSteppedTo = (): boolean => Boolean(history.state?.stepped);

/** Selection and view live in the address, so that a link or a reload restores them. */
export function useSelection() {
  const [, navigate] = useLocation();
  const { find } = useLookups();
  const search = new URLSearchParams(useSearch());
  const numberOf = (name: string) => Number(search.get(name)) || undefined;
  const selected: Selection = {
    incident: numberOf("incident"),
    action: numberOf("action"),
    call: search.get("call") === "new" ? "new" : numberOf("call"),
    team: numberOf("team"),
    drawing: numberOf("drawing"),
    point: search.get("point") ?? undefined,
  };
  const view: View = {
    service: find("services", search.get("service"))?.code,
    coverage: find("team-types", search.get("coverage"))?.code,
    by: search.get("by") === "areas" ? "areas" : undefined,
    norm: numberOf("norm"),
  };

  function go(state: Selection & View, { replace, stepped }: Options): void {
    const entries = Object.entries(state).flatMap(([name, value]): [string, string][] =>
      value ? [[name, String(value)]] : [],
    );
    navigate(inReplay("/", entries) + location.hash, { replace, state: { stepped } });
  }

  return {
    selected,
    view,
    select: (selection: Selection, options: Options = {}) => go({ ...selection, ...view }, options),
    look: (changes: View) => go({ ...selected, ...view, ...changes }, { replace: true }),
  };
}
