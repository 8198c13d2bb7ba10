import { NativeSelect } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { describeRough } from "./describe-rough.ts";

const RADII_M = [100, 250, 500, 1000, 2500, 5000, 10_000];

/** Says whether the place is sure, or else how far around it teams are to search. */
export function RoughField({ value, onChange }: { value: number | null; onChange(radiusM: number | null): void }) {
  const { t } = useTranslation();
  const radii = [...new Set([...RADII_M, ...(value ? [value] : [])])].sort((a, b) => a - b);
  return (
    <NativeSelect
      label={t("fields.roughRadiusM")}
      data={[
        { value: "", label: t("rough.sure") },
        ...radii.map((radiusM) => ({ value: String(radiusM), label: describeRough(radiusM, t) })),
      ]}
      value={String(value ?? "")}
      onChange={({ target }) => onChange(Number(target.value) || null)}
    />
  );
}
