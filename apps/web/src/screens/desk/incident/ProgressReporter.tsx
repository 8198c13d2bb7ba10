import type { Action } from "@gripboard/contract";
import { Button, Textarea } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useLookups } from "../../../server/lookups.ts";
import { CommandForm } from "../../../ui/CommandForm.tsx";
import { Dialog } from "../../../ui/Dialog.tsx";
import { useForm, useFormDialog } from "../../../ui/useForm.ts";

const formName = ({ id }: Action) => `report ${id}`;

export function ProgressReporter({ action }: { action: Action }) {
  const { t } = useTranslation();
  const name = useLookups().label("action-kinds", action.kind);
  const { shown, show, hide } = useFormDialog(formName(action));
  return (
    <>
      <Button size="compact-sm" variant="subtle" ml="auto" onClick={show}>
        {t("action.report")}
      </Button>
      {shown && (
        <Dialog title={name} onClose={hide}>
          <ReportForm action={action} onClose={hide} />
        </Dialog>
      )}
    </>
  );
}

function ReportForm({ action, onClose }: { action: Action; onClose(): void }) {
  const { t } = useTranslation();
  const form = useForm(formName(action), { text: "" }, { onDone: onClose });
  const request = () => ({ params: { id: action.id }, body: form.values });
  return (
    <CommandForm form={form} route="reportProgress" submitLabel={t("common.add")} timeLabel={false} request={request}>
      <Textarea
        label={t("action.progressReport")}
        {...form.text("text")}
        maxLength={10_000}
        minRows={3}
        autosize
        required
        data-autofocus
      />
    </CommandForm>
  );
}
