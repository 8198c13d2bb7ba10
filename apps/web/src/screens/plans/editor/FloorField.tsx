import type { Plan } from "@gripboard/contract";
import { NativeSelect } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { floorsOf, usePlanText } from "../../../features/plans/usePlanText.ts";

export function FloorField({
  plan,
  value,
  onChange,
}: {
  plan: Plan;
  value: number | null;
  onChange(floor: number | null): void;
}) {
  const { t } = useTranslation();
  const { floorName } = usePlanText();
  return (
    <NativeSelect
      label={t("plans.kinds.floor")}
      data={[null, ...floorsOf(plan)].map((floor) => ({ value: String(floor ?? ""), label: floorName(floor) }))}
      value={String(value ?? "")}
      onChange={({ target }) => onChange(target.value === "" ? null : Number(target.value))}
    />
  );
}
