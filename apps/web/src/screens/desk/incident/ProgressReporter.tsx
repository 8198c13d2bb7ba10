import type { Action } from "@gripboard/contract";
import { Button, Textarea } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useLookups } from "../../../server/lookups.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { Dialog } from "../../../ui/Dialog.tsx";
import { Form } from "../../../ui/Form.tsx";
import { useDraftDialog } from "../../../ui/useDraftDialog.ts";

export function ProgressReporter({ action }: { action: Action }) {
  const { t } = useTranslation();
  const name = useLookups().label("action-kinds", action.kind);
  const { draft, update, shown, show, hide, done } = useDraftDialog(`report ${action.id}`, { text: "" });
  const report = useCommand("reportProgress", { onDone: done, inlineError: true });
  return (
    <>
      <Button size="compact-sm" variant="subtle" ml="auto" onClick={show}>
        {t("action.report")}
      </Button>
      {shown && (
        <Dialog title={name} onClose={hide}>
          <Form
            command={report}
            submitLabel={t("common.add")}
            onSubmit={() => report.send({ params: { id: action.id }, body: draft })}
            onCancel={done}
          >
            <Textarea
              label={t("action.progressReport")}
              value={draft.text}
              onChange={({ target }) => update({ text: target.value })}
              maxLength={10_000}
              minRows={3}
              autosize
              required
              data-autofocus
            />
          </Form>
        </Dialog>
      )}
    </>
  );
}
