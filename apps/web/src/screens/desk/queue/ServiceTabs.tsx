import { useTranslation } from "react-i18next";
import { callRowsOf, isCallFor } from "../../../features/queue/queue.ts";
import { isUrgent, stagesIn } from "../../../features/queue/stages.ts";
import { useLocalWorld } from "../../../live/store.ts";
import { useNow } from "../../../live/useNow.ts";
import { useLookups } from "../../../server/lookups.ts";
import { Glyph } from "../../../ui/badges.tsx";
import { useSelection } from "../state/useSelection.ts";
import css from "./queue.module.css";

/** Chooses one service's queue, and shows for each how many calls and actions wait in it. */
export function ServiceTabs() {
  const { t } = useTranslation();
  const lookups = useLookups();
  const { active, labelOf, serviceOfKind, urgencyOf } = lookups;
  const {
    view: { service: chosen },
    updateView,
  } = useSelection();
  const world = useLocalWorld();
  const stageOf = stagesIn(world, lookups, useNow(5));
  const waiting = [
    ...callRowsOf(world, lookups),
    ...[...world.action.values()]
      .filter((action) => stageOf(action) === "waiting")
      .map(({ kind, priority }) => ({ services: [serviceOfKind(kind)], urgency: urgencyOf(priority) })),
  ];

  return (
    <fieldset className={css.services} aria-label={t("fields.service")}>
      <button type="button" aria-pressed={!chosen} onClick={() => updateView({ service: undefined })}>
        {t("queue.all")}
      </button>
      {active("services").map((service) => {
        const { code } = service;
        const own = waiting.filter(({ services }) => isCallFor(code, services));
        const count = own.length;
        const name = labelOf(service) + (count > 0 ? `, ${t("overview.pending", { count })}` : "");
        return (
          <button
            key={code}
            type="button"
            aria-pressed={code === chosen}
            aria-label={name}
            onClick={() => updateView({ service: code })}
          >
            <span>
              <Glyph name={code} />
              {count > 0 && <b data-danger={own.some(({ urgency }) => isUrgent(urgency))}>{count}</b>}
            </span>
            <small>{labelOf(service)}</small>
          </button>
        );
      })}
    </fieldset>
  );
}
