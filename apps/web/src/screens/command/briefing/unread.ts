import { type Id, type WholeIncident, writtenPictureOf } from "@gripboard/contract";
import { useEffect, useState } from "react";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { useIsPast } from "../../../live/store.ts";
import { api, refresh } from "../../../server/api.ts";
import { useRead } from "../../../server/useRead.ts";

const newestId = (incident: WholeIncident): Id => Math.max(0, ...writtenPictureOf(incident).map(({ id }) => id));

export function useUnread(): boolean {
  const { incident, params } = useIncidentContext();
  const { data } = useRead("getBookmark", { params });
  return !useIsPast() && data !== undefined && newestId(incident) > (data.briefingId ?? 0);
}

/**
 * Returns the last version that the user had read before opening the tab, and saves the current version as read for the
 * next visit.
 */
export function useLastRead(): { seenId: Id | undefined; markRead(): void } {
  const { incident, params } = useIncidentContext();
  const { data, isFetching } = useRead("getBookmark", { params });
  const [seenId, setSeenId] = useState<Id>();
  if (seenId === undefined && data && !isFetching) setSeenId(data.briefingId ?? 0);

  const isPast = useIsPast();
  const id = incident.id;
  const briefingId = newestId(incident);
  const hasOpened = seenId !== undefined && !isPast;
  useEffect(() => {
    function saveBookmark(): void {
      if (!hasOpened || !briefingId || document.hidden) return;
      // A failure is ignored, because it only means that the same changes are highlighted again.
      api.call("setBookmark", { params: { id }, body: { briefingId } }).then(
        () => refresh("getBookmark"),
        () => {},
      );
    }
    saveBookmark();
    document.addEventListener("visibilitychange", saveBookmark);
    return () => document.removeEventListener("visibilitychange", saveBookmark);
  }, [id, briefingId, hasOpened]);

  return { seenId: isPast ? undefined : seenId, markRead: () => setSeenId(briefingId) };
}
