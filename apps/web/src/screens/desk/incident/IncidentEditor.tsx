import type { Id, Incident } from "@gripboard/contract";
import { type Facts, factsOf } from "@gripboard/contract";
import { Textarea, TextInput } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { AddressField } from "../../../features/addresses/AddressField.tsx";
import type { AddressValue } from "../../../features/addresses/address-value.ts";
import { RoughField } from "../../../features/incidents/RoughField.tsx";
import { DivisionField } from "../../../features/regions/DivisionField.tsx";
import { useLookups } from "../../../server/lookups.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { combineRows, combineTexts } from "../../../ui/combine-edits.ts";
import { Form } from "../../../ui/Form.tsx";
import { useForm } from "../../../ui/useForm.ts";
import { CallTypeField } from "../call/CallTypeField.tsx";
import { FactsFields } from "../panel/FactsFields.tsx";

type Values = Facts & {
  title: string;
  type: string | null;
  place: AddressValue;
  divisionId: Id | null;
  roughRadiusM: number | null;
};

const combineText = (mine: string | null, base: string | null, theirs: string | null) =>
  combineTexts(mine ?? "", base ?? "", theirs ?? "") || null;

export const editorName = (incidentId: Id): string => `incident #${incidentId}`;

export function IncidentEditor({ incident, onClose }: { incident: Incident; onClose(): void }) {
  const { t } = useTranslation();
  const { label } = useLookups();
  const { id, title, type, address, location, divisionId } = incident;
  const live: Values = {
    ...factsOf(incident),
    title: title ?? "",
    type,
    place: { address: address ?? "", location },
    divisionId,
    roughRadiusM: incident.roughRadiusM,
  };
  const form = useForm(editorName(id), live, {
    isEdit: true,
    resumes: true,
    combine: {
      description: combineText,
      hazards: combineText,
      extra: combineText,
      vehicles: combineRows,
      people: combineRows,
    },
    onDone: onClose,
  });
  const save = useCommand("editIncident", { onDone: form.done, inlineError: true, isEdit: true });
  const [wasSubmitted, setWasSubmitted] = useState(false);
  const { values } = form;
  const closed = ["description", "extra", "people"].filter((field) => !(field in incident));

  function submit(): void {
    setWasSubmitted(true);
    if (!values.place.location) return;
    const { place, ...edits } = form.edits;
    const body = {
      ...edits,
      ...(place?.location && {
        location: place.location,
        address: place.address || undefined,
        roughRadiusM: values.roughRadiusM,
      }),
      title: edits.title === undefined ? undefined : edits.title.trim() || null,
      type: edits.type ?? undefined,
    };
    save.send({ params: { id }, body });
  }

  return (
    <Form form={form} command={save} submitLabel={t("common.save")} onSubmit={submit} onCancel={form.done}>
      <TextInput
        label={t("fields.title")}
        placeholder={label("call-types", values.type)}
        {...form.text("title")}
        maxLength={200}
        autoFocus
      />
      <AddressField
        {...form.choice("place")}
        error={wasSubmitted && !values.place.location && t("call.needsLocation")}
      />
      <RoughField {...form.choice("roughRadiusM")} />
      <DivisionField {...form.choice("divisionId")} />
      <CallTypeField {...form.choice("type")} />
      {!closed.includes("description") && (
        <Textarea label={t("fields.description")} {...form.optional("description")} autosize minRows={2} />
      )}
      <FactsFields value={values} onChange={form.update} isConsolidated closed={closed} />
    </Form>
  );
}
