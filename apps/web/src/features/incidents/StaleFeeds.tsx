import type { FeedKind } from "@gripboard/contract";
import { useTranslation } from "react-i18next";
import { useIsPast } from "../../live/store.ts";
import { useRead } from "../../server/useRead.ts";
import { useMay } from "../../session/session.ts";
import { Notice } from "../../ui/Notice.tsx";
import { useTimeFormat } from "../../ui/time.tsx";

const REFRESH_MS = 30_000;

/** Says which feeds have stopped working, so that nobody takes old news, or none, for the present. */
export function StaleFeeds({ kinds }: { kinds: FeedKind[] }) {
  const { t } = useTranslation();
  const { compactTime } = useTimeFormat();
  const isPast = useIsPast();
  const enabled = useMay("read") && !isPast;
  const { data } = useRead("listFeedStates", {}, { everyMs: REFRESH_MS, enabled });
  return (enabled ? kinds : []).map((kind) => {
    const feeds = data?.items.filter((feed) => feed.kind === kind) ?? [];
    const stale = feeds.find(({ isStale }) => isStale);
    // A second weather feed stands in for the first, while each feed of another kind has news of its own.
    if (!stale || (kind === "weather" && feeds.some(({ isStale }) => !isStale))) return null;
    const what = t(`feeds.kinds.${kind}`);
    return (
      <Notice key={kind} isWarning>
        {stale.workedAt
          ? t("feeds.stale", { what, time: compactTime(stale.workedAt) })
          : t("feeds.neverRead", { what })}
      </Notice>
    );
  });
}
