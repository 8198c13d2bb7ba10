import type { Point } from "@gripboard/contract";
import { IconAlertTriangle } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { dotted } from "../command/Section.tsx";
import { formatDistance } from "../ui/format.ts";
import { usePlanWords } from "./describe.ts";
import css from "./plans.module.css";
import { usePlansNear } from "./usePlansNear.ts";

const HAZARDS_NAMED = 4;

/** What the plans at a place warn of, before anyone asks. */
export function PlanWarning({ location }: { location: Point | null | undefined }) {
  const { t, i18n } = useTranslation();
  const [{ plans, isUnknown }, { hazardsOf, presentIn }] = [usePlansNear(location), usePlanWords()];
  if (plans.length === 0 && !isUnknown) return null;
  return (
    <section className={css.warning} aria-label={t("plans.here")} aria-live="polite">
      <IconAlertTriangle size="1.125rem" />
      <ul>
        {isUnknown && <li>{t("plans.unknown")}</li>}
        {plans.map((plan) => {
          const hazards = hazardsOf(plan);
          const more = hazards.length - HAZARDS_NAMED;
          return (
            <li key={plan.id} className="typed">
              <Link href={`/plans/${plan.id}`}>{t("plans.named", { name: plan.name })}</Link>
              {plan.distanceM ? ` (${formatDistance(Math.max(10, plan.distanceM), i18n.language)})` : ""}
              <b>{dotted(...hazards.slice(0, HAZARDS_NAMED), more > 0 && t("plans.more", { count: more }))}</b>
              <span>{presentIn(plan)}</span>
            </li>
          );
        })}
      </ul>
    </section>
  );
}
