import { isDue } from "@gripboard/contract";
import { useTranslation } from "react-i18next";
import { useLocalWorld } from "../../../live/store.ts";
import { useNow } from "../../../live/useNow.ts";
import { useLookups } from "../../../server/lookups.ts";
import { Glyph } from "../../../ui/badges.tsx";
import { useSelection } from "../state/useSelection.ts";
import css from "./queue.module.css";

/** Chooses one service's queue, and shows for each how many actions wait in it. */
export function ServiceTabs() {
  const { t } = useTranslation();
  const { active, labelOf, serviceOfKind } = useLookups();
  const {
    view: { service: chosen },
    updateView,
  } = useSelection();
  const nowMs = useNow(5);
  const pending = [...useLocalWorld().action.values()].filter(
    (action) => action.state === "pending" && isDue(action, nowMs),
  );

  return (
    <fieldset className={css.services} aria-label={t("fields.service")}>
      <button type="button" aria-pressed={!chosen} onClick={() => updateView({ service: undefined })}>
        {t("queue.all")}
      </button>
      {active("services").map((service) => {
        const { code } = service;
        const count = pending.filter(({ kind }) => serviceOfKind(kind) === code).length;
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
              {count > 0 && <b>{count}</b>}
            </span>
            <small>{labelOf(service)}</small>
          </button>
        );
      })}
    </fieldset>
  );
}
