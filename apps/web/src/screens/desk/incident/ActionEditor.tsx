import type { Action, ActionDetails } from "@gripboard/contract";
import { Button, Input } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { NeedsField, PatientFields, PriorityField } from "../../../features/incidents/ActionFields.tsx";
import { useWorld } from "../../../live/store.ts";
import { useLookups } from "../../../server/lookups.ts";
import { CommandForm } from "../../../ui/CommandForm.tsx";
import { Dialog } from "../../../ui/Dialog.tsx";
import { TimeField } from "../../../ui/TimeField.tsx";
import { useForm, useFormDialog } from "../../../ui/useForm.ts";
import {
  destinationOf,
  TRANSPORT_PRIORITY,
  type Transport,
  TransportFields,
  transportOf,
} from "../panel/TransportFields.tsx";

const formName = ({ id }: Action) => `action ${id}`;

export function ActionEditor({ action }: { action: Action }) {
  const { t } = useTranslation();
  const name = useLookups().label("action-kinds", action.kind);
  const { shown, show, hide } = useFormDialog(formName(action));
  return (
    <>
      <Button size="compact-sm" variant="subtle" onClick={show}>
        {t("common.edit")}
      </Button>
      {shown && (
        <Dialog title={name} onClose={hide}>
          <ActionForm action={action} onClose={hide} />
        </Dialog>
      )}
    </>
  );
}

function ActionForm({ action, onClose }: { action: Action; onClose(): void }) {
  const { t } = useTranslation();
  const form = useForm<Omit<ActionDetails, keyof Transport> & Transport>(
    formName(action),
    { ...action, ...transportOf(action) },
    { isEdit: true, onDone: onClose },
  );
  const pickUp = useWorld().incident.get(action.incidentId)?.location ?? null;
  const { destination, ...edits } = form.edits;
  const body = { ...edits, destination: destination && destinationOf(destination) };
  const fields = {
    action: { ...form.values, destination: null, kind: action.kind },
    onChange: (changes: Omit<ActionDetails, keyof Transport>) => form.update(changes),
  };
  return (
    <CommandForm form={form} route="editAction" timeLabel={false} request={() => ({ params: { id: action.id }, body })}>
      <Input.Wrapper label={t("fields.priority")} labelElement="div">
        <div>
          <PriorityField {...fields} />
        </div>
      </Input.Wrapper>
      <PatientFields {...fields} />
      <NeedsField {...fields} />
      {(action.destination || form.values.priority === TRANSPORT_PRIORITY) && (
        <TransportFields pickUp={pickUp} value={form.values} onChange={form.update} />
      )}
      <TimeField label={t("fields.plannedAt")} {...form.choice("plannedAt")} value={form.values.plannedAt ?? null} />
    </CommandForm>
  );
}
