import type { LabelEdits, Substance } from "@gripboard/contract";
import { Group, SimpleGrid, TextInput } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { LEVELS, levelName } from "../../features/hazmat/readings.ts";
import { describeSubstance, useSubstance } from "../../features/hazmat/substances.ts";
import { CommandForm } from "../../ui/CommandForm.tsx";
import { Notice } from "../../ui/Notice.tsx";
import { NumberField } from "../../ui/NumberField.tsx";
import { useForm } from "../../ui/useForm.ts";
import { LabelFields } from "./LabelFields.tsx";

type Values = Omit<Substance, "labels" | "labelEn" | "labelNl"> & Required<Pick<LabelEdits, "labels">>;

const valuesOf = ({ labelEn: _en, labelNl: _nl, ...values }: Substance): Values => values;

const BLANK: Values = {
  unNumber: "",
  labels: {},
  geviCode: null,
  ericCard: null,
  molarMassG: null,
  thresholdsPpm: [null, null, null],
  thresholdSource: null,
  alarmPpm: null,
};

export function SubstanceForm({ substance, onClose }: { substance?: Substance; onClose(): void }) {
  const { t, i18n } = useTranslation();
  const form = useForm(`substance ${substance?.unNumber}`, substance ? valuesOf(substance) : BLANK, {
    isEdit: Boolean(substance),
    onDone: onClose,
  });
  const { values, update, text, optional, choice } = form;
  const { unNumber, ...body } = values;
  const taken = useSubstance(!substance && /^\d{4}$/.test(unNumber) ? unNumber : null);
  const hasThresholds = values.thresholdsPpm.some((ppm) => ppm !== null);
  return (
    <CommandForm route="saveSubstance" timeLabel={false} request={() => ({ params: { unNumber }, body })} form={form}>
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
      <SimpleGrid cols={2} spacing="xs">
        <LabelFields labels={values.labels} onChange={(edit) => update({ labels: { ...values.labels, ...edit } })} />
      </SimpleGrid>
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
