import type { Point } from "@gripboard/contract";
import { IconAlertTriangle } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { formatDistance, joinDetails } from "../../ui/format.ts";
import css from "./plans.module.css";
import { usePlansNear } from "./usePlansNear.ts";
import { usePlanText } from "./usePlanText.ts";

/** Warns of the hazards in the plans at a location. The list is never shortened, so that no hazard is hidden. */
export function PlanWarning({ location }: { location: Point | null | undefined }) {
  const { t, i18n } = useTranslation();
  const { plans, isUnknown } = usePlansNear(location);
  const { hazardsOf, presentIn } = usePlanText();
  if (plans.length === 0 && !isUnknown) return null;
  return (
    <section className={css.warning} aria-label={t("plans.here")} aria-live="polite">
      <IconAlertTriangle size="1.125rem" />
      <ul>
        {isUnknown && <li>{t("plans.unknown")}</li>}
        {plans.map((plan) => (
          <li key={plan.id} className="typed">
            <Link href={`/plans/${plan.id}`}>{t("plans.named", { name: plan.name })}</Link>
            {plan.distanceM ? ` (${formatDistance(Math.max(10, plan.distanceM), i18n.language)})` : ""}
            <span>{presentIn(plan)}</span>
            <b>{joinDetails(...hazardsOf(plan))}</b>
          </li>
        ))}
      </ul>
    </section>
  );
}
