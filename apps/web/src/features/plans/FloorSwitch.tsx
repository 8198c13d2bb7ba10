import type { Plan } from "@gripboard/contract";
import { useTranslation } from "react-i18next";
import css from "./plans.module.css";
import { floorsOf, usePlanText } from "./usePlanText.ts";

export function FloorSwitch({
  plan,
  floor,
  onChange,
}: {
  plan: Plan;
  floor: number | null;
  onChange(floor: number | null): void;
}) {
  const { t } = useTranslation();
  const { floorName } = usePlanText();
  const floors = floorsOf(plan);
  if (floors.length === 0) return null;
  return (
    <nav className={css.floors} aria-label={t("plans.floors.title")}>
      {[null, ...floors].map((each) => (
        <button
          key={each}
          type="button"
          aria-label={floorName(each)}
          title={floorName(each)}
          aria-pressed={each === floor}
          onClick={() => onChange(each)}
        >
          {each ?? t("plans.floors.all")}
        </button>
      ))}
    </nav>
  );
}
