import type { Incident } from "@gripboard/contract";
import { Textarea, TextInput } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useLookups } from "../../server/lookups.ts";
import { useCommand } from "../../server/useCommand.ts";
import { Form } from "../../ui/Form.tsx";
import { AddressField } from "../call/AddressField.tsx";
import { CallTypeField } from "../call/CallTypeField.tsx";
import type { Whereabouts } from "../call/draft.ts";

/** Only what the user has touched, so that a colleague's change to another field shows, and stays. */
export type IncidentEdits = { title?: string; type?: string; description?: string; place?: Whereabouts };

type Props = { incident: Incident; edits: IncidentEdits; onChange(edits: IncidentEdits): void; onClose(): void };

export function IncidentEditor({ incident, edits, onChange, onClose }: Props) {
  const { t } = useTranslation();
  const { label } = useLookups();
  const save = useCommand("editIncident", { onDone: onClose, quiet: true });
  const [tried, setTried] = useState(false);
  const { title, type, description, place } = edits;
  const unplaced = place?.location === null;

  function submit(): void {
    setTried(true);
    const where = place?.location && { location: place.location, address: place.address || undefined };
    const body = { ...where, type, description, title: title === undefined ? undefined : title.trim() || null };
    if (!unplaced) save.send({ params: { id: incident.id }, body });
  }

  return (
    <Form command={save} submitLabel={t("common.save")} onSubmit={submit} onCancel={onClose}>
      <TextInput
        label={t("fields.title")}
        placeholder={label("call-types", type ?? incident.type)}
        value={title ?? incident.title ?? ""}
        onChange={(event) => onChange({ ...edits, title: event.target.value })}
        maxLength={200}
        autoFocus
      />
      <AddressField
        value={place ?? { address: incident.address ?? "", location: incident.location }}
        onChange={(value) => onChange({ ...edits, place: value })}
        error={tried && unplaced && t("call.needsLocation")}
      />
      <CallTypeField value={type ?? incident.type} onChange={(code) => onChange({ ...edits, type: code })} />
      <Textarea
        label={t("fields.description")}
        value={description ?? incident.description ?? ""}
        onChange={(event) => onChange({ ...edits, description: event.target.value })}
        autosize
        minRows={2}
      />
    </Form>
  );
}
