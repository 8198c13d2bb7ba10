import type { Place } from "@gripboard/contract";
import { Button, Textarea, TextInput } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { AddressField } from "../../../features/addresses/AddressField.tsx";
import { DivisionField } from "../../../features/regions/DivisionField.tsx";
import { useLookups } from "../../../server/lookups.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { ConfirmDialog } from "../../../ui/ConfirmDialog.tsx";
import { Form } from "../../../ui/Form.tsx";
import { NumberField } from "../../../ui/NumberField.tsx";
import { Hint, Section } from "../../../ui/Section.tsx";
import { SelectField } from "../../../ui/SelectField.tsx";
import { useForm } from "../../../ui/useForm.ts";

type Kind = { type: string; service: string | null };

function KindFields({ value: { type, service }, onChange }: { value: Kind; onChange(kind: Kind): void }) {
  const { t } = useTranslation();
  const { options } = useLookups();
  return (
    <>
      <SelectField
        label={t("places.type")}
        data={options("place-types", type)}
        value={type}
        onChange={(next) => onChange({ type: next ?? type, service: next === "station" ? service : null })}
        allowDeselect={false}
      />
      {type === "station" && (
        <SelectField
          label={t("fields.service")}
          data={options("services", service)}
          value={service}
          onChange={(next) => onChange({ type, service: next })}
        />
      )}
    </>
  );
}

export function PlaceForm({ place, defaultType, onClose }: { place?: Place; defaultType: string; onClose(): void }) {
  const { t } = useTranslation();
  const { find, label } = useLookups();
  const initial = {
    type: place?.type ?? defaultType,
    service: place?.service ?? null,
    name: place?.name ?? "",
    note: place?.note ?? "",
    capacityLPerMin: place?.capacityLPerMin ?? null,
    location: place?.location ?? null,
    divisionId: place?.divisionId ?? null,
    hasEmergencyDepartment: place?.hasEmergencyDepartment ?? null,
    turnOutSeconds: place?.turnOutSeconds ?? null,
  };
  const form = useForm(`place ${place?.id}`, initial, { isEdit: Boolean(place), onDone: onClose });
  const { values, update, text, choice } = form;
  const [address, setAddress] = useState("");
  const [state, setState] = useState<"tried" | "asking">();
  const options = { inlineError: true, onDone: form.done };
  const create = useCommand("createPlace", options);
  const edit = useCommand("editPlace", { ...options, isEdit: true });
  const remove = useCommand("removePlace", { onDone: form.done });
  const { location } = values;

  function submit(): void {
    setState("tried");
    if (!location) return;
    const body = { ...values, location, name: values.name.trim() || null, note: values.note.trim() || null };
    if (place)
      edit.send({
        params: { id: place.id },
        body: Object.fromEntries(Object.entries(body).filter(([field]) => field in form.edits)),
      });
    else create.send({ body });
  }

  const title = place ? (place.name ?? label("place-types", place.type)) : t("places.add");
  const confirmation = place && {
    title,
    consequence: t("places.removeHint"),
    confirmLabel: t("common.remove"),
    onConfirm: () => remove.send({ params: { id: place.id } }),
  };
  const tools = place && (
    <Button size="compact-sm" variant="default" loading={remove.busy} onClick={() => setState("asking")}>
      {t("common.remove")}
    </Button>
  );
  return (
    <Section title={title} tools={tools}>
      <Form
        command={place ? edit : create}
        submitLabel={t("common.save")}
        onSubmit={submit}
        onCancel={form.done}
        form={form}
      >
        <KindFields value={values} onChange={update} />
        <TextInput label={t("fields.name")} {...text("name")} maxLength={200} />
        <AddressField
          value={{ address, location }}
          onChange={(where) => {
            setAddress(where.address);
            if (where.location !== location) update({ location: where.location });
          }}
          error={state === "tried" && !location && t("call.needsLocation")}
        />
        <DivisionField {...choice("divisionId")} />
        {find("place-types", values.type)?.suppliesWater && (
          <NumberField label={t("places.capacity")} {...choice("capacityLPerMin")} max={1e6} whole />
        )}
        {values.type === "station" && (
          <NumberField
            label={t("places.turnOut")}
            description={t("places.turnOutHint")}
            {...choice("turnOutSeconds")}
            max={86_400}
            whole
          />
        )}
        {values.type === "hospital" && (
          <SelectField
            label={t("places.emergencyDepartment")}
            placeholder={t("places.unknown")}
            data={[
              { value: "true", label: t("places.hasOne") },
              { value: "false", label: t("places.hasNone") },
            ]}
            value={values.hasEmergencyDepartment === null ? null : String(values.hasEmergencyDepartment)}
            onChange={(chosen) => update({ hasEmergencyDepartment: chosen === null ? null : chosen === "true" })}
          />
        )}
        <Textarea label={t("places.note")} {...text("note")} maxLength={1000} autosize />
        <Hint>{t("places.editHint")}</Hint>
      </Form>
      <ConfirmDialog confirmation={(state === "asking" && confirmation) || null} onClose={() => setState(undefined)} />
    </Section>
  );
}
