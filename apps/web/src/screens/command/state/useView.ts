import type { Id } from "@gripboard/contract";
import { useLocation, useParams, useSearch } from "wouter";
import { replayUrl } from "../../../live/replay.ts";

type View = {
  tab?: string;
  /** Lists, pickers and the map show everything, and not only what belongs to the incident. */
  all?: boolean;
  drawing?: Id;
  /** An earlier version of an area, shown on the map. */
  version?: Id;
  /** The kind of count whose chart is shown. */
  count?: string;
  /** The one type of complaint that is shown. */
  complaint?: string;
  /** The filter of the log, and what is searched for in it. */
  log?: string;
  q?: string;
  /** `map` shows the map alone. */
  screen?: string;
  /** The filter of the register. */
  persons?: string;
};

/** The incident screen's tab and filters are kept in the URL, so that a link or a reload restores them. */
export function useView() {
  const [, navigate] = useLocation();
  const { id, tab } = useParams<{ id: string; tab?: string }>();
  const search = new URLSearchParams(useSearch());
  const view: View = {
    tab,
    all: search.has("all"),
    drawing: Number(search.get("drawing")) || undefined,
    version: Number(search.get("version")) || undefined,
    count: search.get("count") ?? undefined,
    log: search.get("log") ?? undefined,
    q: search.get("q") ?? undefined,
    screen: search.get("screen") ?? undefined,
    persons: search.get("persons") ?? undefined,
    complaint: search.get("complaint") ?? undefined,
  };

  function updateView(changes: View): void {
    const { tab: next, ...rest } = { ...view, ...changes };
    const query = Object.entries(rest).flatMap(([name, value]): [string, string][] =>
      value ? [[name, String(value)]] : [],
    );
    const path = `/incidents/${id}/${next ?? ""}`.replace(/\/$/, "");
    navigate(replayUrl(path, query) + location.hash, { replace: next === tab });
  }

  return { view, updateView };
}
