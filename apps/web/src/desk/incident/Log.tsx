import { allPages, type WholeIncident } from "@gripboard/contract";
import { useQuery } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";
import { logKey } from "../../live/follow-up.ts";
import { useWorld } from "../../live/store.ts";
import { api } from "../../server/api.ts";
import { usePlaces } from "../../server/directory.ts";
import { useLookups } from "../../server/lookups.ts";
import { Loaded } from "../../ui/Loaded.tsx";
import { Time, useTimeFormat } from "../../ui/time.tsx";
import css from "./incident.module.css";
import { describeEntry } from "./log-lines.ts";

/** An entry that was recorded this long after it happened says so. */
const LATE_MS = 60_000;

/** The incident's journal in words, the latest first. */
export function Log({ incident }: { incident: WholeIncident }) {
  const { t } = useTranslation();
  const { time } = useTimeFormat();
  const context = {
    t,
    words: useLookups(),
    incident,
    teams: useWorld().team,
    hospitals: usePlaces("hospital").data ?? [],
  };
  const query = useQuery({
    queryKey: logKey(incident.id),
    queryFn: ({ signal }) =>
      allPages((query) => api.call("getIncidentLog", { params: { id: incident.id }, query }, { signal })),
  });

  return (
    <section aria-label={t("log.title")}>
      <h3 className="caption">{t("log.title")}</h3>
      <Loaded query={query}>
        {(entries) => (
          <ol className={css.log}>
            {entries
              .toSorted((a, b) => Date.parse(b.observedAt) - Date.parse(a.observedAt) || b.seq - a.seq)
              .map((entry) => {
                const line = describeEntry(entry, context);
                if (!line) return null;
                const late = Date.parse(entry.recordedAt) - Date.parse(entry.observedAt) > LATE_MS;
                const source = [entry.actor, late && t("log.enteredAt", { time: time(entry.recordedAt) })];
                return (
                  <li key={entry.seq}>
                    <Time at={entry.observedAt} />
                    <span className="typed">
                      {line} <small>{source.filter(Boolean).join(", ")}</small>
                    </span>
                  </li>
                );
              })}
          </ol>
        )}
      </Loaded>
    </section>
  );
}
