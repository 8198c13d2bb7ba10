import type { Plan } from "@gripboard/contract";
import { Badge } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useNow } from "../../live/useNow.ts";
import { NEUTRAL_COLOUR } from "../../ui/symbols.ts";

/** A plan's status. A plan that is in use but outside its period of validity is shown as upcoming or expired. */
export function PlanStatusBadge({ plan: { status, current, validFrom } }: { plan: Plan }) {
  const { t } = useTranslation();
  const isAhead = useNow(60) < Date.parse(validFrom ?? "");
  const isHidden = status === "in-use" && !current;
  return (
    <Badge radius="sm" flex="none" color={current ? "#1d7a3e" : isHidden ? "#b35900" : NEUTRAL_COLOUR}>
      {t(`plans.statuses.${isHidden ? (isAhead ? "ahead" : "expired") : status}`)}
    </Badge>
  );
}
