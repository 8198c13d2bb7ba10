import type { Substance } from "@gripboard/contract";
import { Group, TextInput } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { LEVELS, levelName } from "../../features/hazmat/readings.ts";
import { describeSubstance, useSubstance } from "../../features/hazmat/substances.ts";
import { CommandForm } from "../../ui/CommandForm.tsx";
import { Notice } from "../../ui/Notice.tsx";
import { NumberField } from "../../ui/NumberField.tsx";
import { useFields } from "../../ui/useFields.ts";

const BLANK: Substance = {
  unNumber: "",
  labelEn: "",
  labelNl: "",
  geviCode: null,
  ericCard: null,
  molarMassG: null,
  thresholdsPpm: [null, null, null],
  thresholdSource: null,
  alarmPpm: null,
};

export function SubstanceForm({ substance, onClose }: { substance?: Substance; onClose(): void }) {
  const { t, i18n } = useTranslation();
  const { values, update, text, choice, done } = useFields(
    `substance ${substance?.unNumber}`,
    substance ?? BLANK,
    onClose,
  );
  const { unNumber, ...body } = values;
  const taken = useSubstance(!substance && /^\d{4}$/.test(unNumber) ? unNumber : null);
  const optional = (name: "geviCode" | "ericCard" | "thresholdSource") => ({
    value: values[name] ?? "",
    onChange: ({ target }: { target: { value: string } }) => update({ [name]: target.value || null }),
  });
  const hasThresholds = values.thresholdsPpm.some((ppm) => ppm !== null);
  return (
    <CommandForm route="saveSubstance" timeLabel={false} request={() => ({ params: { unNumber }, body })} onDone={done}>
      <Group grow gap="xs" align="start">
        <TextInput
          label={t("substances.unNumber")}
          {...text("unNumber")}
          pattern="\d{4}"
          readOnly={Boolean(substance)}
          required
        />
        <TextInput label={t("substances.geviCode")} {...optional("geviCode")} />
        <TextInput label={t("substances.ericCard")} {...optional("ericCard")} />
      </Group>
      {taken && <Notice>{t("substances.taken", { name: describeSubstance(taken, i18n.language) })}</Notice>}
      <Group grow gap="xs">
        <TextInput label={t("lists.labelEn")} {...text("labelEn")} required />
        <TextInput label={t("lists.labelNl")} {...text("labelNl")} required />
      </Group>
      <Group grow gap="xs" align="start">
        {LEVELS.map((level) => (
          <NumberField
            key={level}
            label={`${levelName(level, t)} (ppm)`}
            value={values.thresholdsPpm[level - 1] ?? null}
            onChange={(ppm) => update({ thresholdsPpm: values.thresholdsPpm.with(level - 1, ppm) })}
          />
        ))}
      </Group>
      <TextInput label={t("substances.source")} {...optional("thresholdSource")} required={hasThresholds} />
      <Group grow gap="xs" align="start">
        <NumberField label={t("substances.molarMass")} {...choice("molarMassG")} required={hasThresholds} />
        <NumberField label={t("substances.alarm")} {...choice("alarmPpm")} />
      </Group>
    </CommandForm>
  );
}
