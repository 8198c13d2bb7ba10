import { factsOf, type Incident } from "@gripboard/contract";
import { Textarea, TextInput } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { AddressField } from "../../../features/addresses/AddressField.tsx";
import { describeChanges } from "../../../features/log/dispatch-lines.ts";
import { DivisionField } from "../../../features/regions/DivisionField.tsx";
import { useLookups } from "../../../server/lookups.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { Form } from "../../../ui/Form.tsx";
import { Notice } from "../../../ui/Notice.tsx";
import { CallTypeField } from "../call/CallTypeField.tsx";
import { FactsFields } from "../panel/FactsFields.tsx";
import { changesOf, conflictingFields, type Editing, type Edits, withEdits } from "./editing.ts";

type Props = { incident: Incident; editing: Editing; onChange(editing: Editing): void; onClose(): void };

export function IncidentEditor({ incident, editing, onChange, onClose }: Props) {
  const { t } = useTranslation();
  const lookups = useLookups();
  const save = useCommand("editIncident", { onDone: onClose, inlineError: true });
  const [wasSubmitted, setWasSubmitted] = useState(false);
  const edit = (changes: Edits) => onChange(withEdits(editing, changes, incident));
  const { title, type, place, divisionId = incident.divisionId, ...facts } = editing.edits;
  const shown = { ...factsOf(incident), ...facts };
  const unplaced = place?.location === null;
  const theirs = conflictingFields(editing, incident).map((field) => [field, incident[field]]);

  function submit(): void {
    setWasSubmitted(true);
    if (!unplaced) save.send({ params: { id: incident.id }, body: changesOf(editing, incident) });
  }

  return (
    <Form command={save} submitLabel={t("common.save")} onSubmit={submit} onCancel={onClose}>
      <TextInput
        label={t("fields.title")}
        placeholder={lookups.label("call-types", type ?? incident.type)}
        value={title ?? incident.title ?? ""}
        onChange={({ target }) => edit({ title: target.value })}
        maxLength={200}
        autoFocus
      />
      <AddressField
        value={place ?? { address: incident.address ?? "", location: incident.location }}
        onChange={(value) => edit({ place: value })}
        error={wasSubmitted && unplaced && t("call.needsLocation")}
      />
      <DivisionField value={divisionId} onChange={(id) => edit({ divisionId: id })} />
      <CallTypeField value={type ?? incident.type} onChange={(code) => edit({ type: code })} />
      <Textarea
        label={t("fields.description")}
        value={shown.description ?? ""}
        onChange={({ target }) => edit({ description: target.value })}
        maxLength={10_000}
        autosize
        minRows={2}
      />
      {theirs.length > 0 && !save.busy && (
        <Notice>{t("incident.contested", { changes: describeChanges(Object.fromEntries(theirs), t, lookups) })}</Notice>
      )}
      <FactsFields value={shown} onChange={edit} />
    </Form>
  );
}
