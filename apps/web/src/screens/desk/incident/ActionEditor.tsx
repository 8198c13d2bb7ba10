import type { Action, ActionDetails } from "@gripboard/contract";
import { Button, Input } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { NeedsField, PatientFields, PriorityField } from "../../../features/incidents/ActionFields.tsx";
import { useLookups } from "../../../server/lookups.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { Dialog } from "../../../ui/Dialog.tsx";
import { Form } from "../../../ui/Form.tsx";
import { TimeField } from "../../../ui/TimeField.tsx";
import { useDraftDialog } from "../../../ui/useDraftDialog.ts";

export function ActionEditor({ action }: { action: Action }) {
  const { t } = useTranslation();
  const name = useLookups().label("action-kinds", action.kind);
  const { draft, update, shown, show, hide, done } = useDraftDialog<ActionDetails>(`action ${action.id}`, {});
  const save = useCommand("editAction", { onDone: done, inlineError: true });
  const fields = { action: { ...action, ...draft }, onChange: update };
  return (
    <>
      <Button size="compact-sm" variant="subtle" onClick={show}>
        {t("common.edit")}
      </Button>
      {shown && (
        <Dialog title={name} onClose={hide}>
          <Form
            command={save}
            submitLabel={t("common.save")}
            onSubmit={() => save.send({ params: { id: action.id }, body: draft })}
            onCancel={done}
          >
            <Input.Wrapper label={t("fields.priority")} labelElement="div">
              <div>
                <PriorityField {...fields} />
              </div>
            </Input.Wrapper>
            <PatientFields {...fields} />
            <NeedsField {...fields} />
            <TimeField
              label={t("fields.plannedAt")}
              value={fields.action.plannedAt ?? null}
              onChange={(plannedAt) => update({ plannedAt })}
            />
          </Form>
        </Dialog>
      )}
    </>
  );
}
