import type { Incident, ValueOf } from "@gripboard/contract";
import { TextInput } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { describeParticular } from "../../../features/incidents/describe-particular.ts";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { useLookups } from "../../../server/lookups.ts";
import { CommandForm } from "../../../ui/CommandForm.tsx";
import { DialogButton } from "../../../ui/DialogButton.tsx";
import { Facts } from "../../../ui/Facts.tsx";
import { NumberField } from "../../../ui/NumberField.tsx";
import { Section } from "../../../ui/Section.tsx";
import { SelectField } from "../../../ui/SelectField.tsx";
import { useForm } from "../../../ui/useForm.ts";

type Field = ValueOf<"disaster-fields">;
type Value = Incident["particulars"][string] | null;

/** The extra fields of the disaster type. Values that were entered under an earlier type stay visible. */
export function Particulars() {
  const { t, i18n } = useTranslation();
  const lookups = useLookups();
  const { incident, mayCoordinate } = useIncidentContext();
  const family = lookups.disasterFamily(incident.disasterType);
  const own = lookups
    .active("disaster-fields")
    .filter(({ form, disasterType }) => form !== "option" && family.includes(disasterType));
  const shown = lookups.lists["disaster-fields"].filter(
    (field) => own.includes(field) || Object.hasOwn(incident.particulars, field.code),
  );
  if (shown.length === 0) return null;
  const tools = mayCoordinate && own.length > 0 && (
    <DialogButton label={t("common.edit")} title={t("grip.particulars")} variant="subtle">
      {(close) => <ParticularsForm fields={own} onClose={close} />}
    </DialogButton>
  );
  return (
    <Section title={t("grip.particulars")} tools={tools}>
      <Facts
        facts={shown.map((field) => [
          lookups.labelOf(field),
          describeParticular(field, incident.particulars[field.code], lookups, t, i18n.language) || t("counts.unknown"),
        ])}
      />
    </Section>
  );
}

function ParticularsForm({ fields, onClose }: { fields: Field[]; onClose(): void }) {
  const { incident, params } = useIncidentContext();
  const { t, i18n } = useTranslation();
  const lookups = useLookups();
  const inWords = (field: Field) => (value: Value) =>
    describeParticular(field, value ?? undefined, lookups, t, i18n.language);
  const describe = Object.fromEntries(fields.map((field) => [field.code, inWords(field)]));
  const form = useForm<Record<string, Value>>(`particulars #${incident.id}`, incident.particulars, {
    isEdit: true,
    describe,
    onDone: onClose,
  });
  const { values: shown, update } = form;
  const values = Object.fromEntries(Object.entries(form.edits).map(([code, value]) => [code, value ?? null]));
  return (
    <CommandForm
      route="setParticulars"
      request={(observedAt) => ({ params, body: { values, observedAt } })}
      form={form}
    >
      {fields.map((field) => (
        <Particular
          key={field.code}
          field={field}
          value={shown[field.code] ?? null}
          onChange={(value) => update({ [field.code]: value })}
        />
      ))}
    </CommandForm>
  );
}

function Particular({ field, value, onChange }: { field: Field; value: Value; onChange(value: Value): void }) {
  const { t } = useTranslation();
  const { labelOf, active } = useLookups();
  const label = field.unit ? `${labelOf(field)} (${field.unit})` : labelOf(field);
  if (field.form === "number")
    return (
      <NumberField
        min={Number.NEGATIVE_INFINITY}
        label={label}
        data-field={field.code}
        value={typeof value === "number" ? value : null}
        onChange={onChange}
      />
    );
  if (field.form === "text")
    return (
      <TextInput
        label={label}
        data-field={field.code}
        value={String(value ?? "")}
        onChange={({ target }) => onChange(target.value)}
        maxLength={500}
      />
    );
  const options =
    field.form === "yes-no"
      ? [true, false].map((answer) => ({ value: answer, label: t(answer ? "common.yes" : "common.no") }))
      : active("disaster-fields").flatMap((option) =>
          option.parentCode === field.code ? { value: option.code, label: labelOf(option) } : [],
        );
  return (
    <SelectField<NonNullable<Value>>
      label={label}
      data-field={field.code}
      data={options}
      value={value}
      onChange={onChange}
      placeholder={t("counts.unknown")}
    />
  );
}
