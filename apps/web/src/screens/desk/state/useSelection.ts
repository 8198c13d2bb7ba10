import { useLocation, useSearch } from "wouter";
import { startNewCall } from "../../../features/queue/new-call.ts";
import type { Selection } from "../../../features/queue/selection.ts";
import { replayUrl } from "../../../live/replay.ts";
import { useLookups } from "../../../server/lookups.ts";
import { useSession } from "../../../session/session.ts";

/**
 * The desk's filters, which don't depend on the selection: the service whose queue is shown, and the coverage settings.
 */
type View = { service?: string; coverage?: string; by?: "areas"; norm?: number };

/**
 * `stepped` marks a selection made with J or K. It must not move the focus into a form, or the next key would be typed
 * there.
 */
type Options = { replace?: boolean; stepped?: boolean };

export const wasSteppedTo = (): boolean => Boolean(history.state?.stepped);

/** The selection and the filters are kept in the URL, so that a link or a reload restores them. */
export function useSelection() {
  const [, navigate] = useLocation();
  const userId = useSession().user.id;
  const { find } = useLookups();
  const search = new URLSearchParams(useSearch());
  const numberOf = (name: string) => Number(search.get(name)) || undefined;
  const selected: Selection = {
    incident: numberOf("incident"),
    action: numberOf("action"),
    call: search.get("call") === "new" ? "new" : numberOf("call"),
    team: numberOf("team"),
    drawing: numberOf("drawing"),
    surge: numberOf("surge"),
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
    navigate(replayUrl("/", entries) + location.hash, { replace, state: { stepped } });
  }

  return {
    selected,
    view,
    select: (selection: Selection, options: Options = {}) => go({ ...selection, ...view }, options),
    openNewCall(): void {
      startNewCall(userId);
      go({ call: "new", ...view }, {});
    },
    updateView: (changes: View) => go({ ...selected, ...view, ...changes }, { replace: true }),
  };
}
