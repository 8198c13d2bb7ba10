import type { Id } from "@gripboard/contract";
import { Textarea } from "@mantine/core";
import { IconMessage } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { useDraftDialog } from "../../ui/useDraftDialog.ts";
import { BigButton, BottomSheet } from "./BottomSheet.tsx";
import type { Crew } from "./useCrew.ts";

/** A progress report is sent for the job it was started for, even if that job ends while the crew is typing. */
export function ReportButton({ crew }: { crew: Crew }) {
  const { t } = useTranslation();
  const { draft, update, shown, show, hide, done } = useDraftDialog<{ text: string; actionId?: Id }>("field report", {
    text: "",
  });
  const text = draft.text.trim();
  const id = draft.actionId;

  function open(): void {
    update({ actionId: crew.assignedJob?.action.id ?? id });
    show();
  }

  function send(): void {
    if (!id) return;
    crew.queueRequest((observedAt) => ({
      name: "reportProgress",
      request: { params: { id }, body: { text, observedAt } },
    }));
    done();
  }

  return (
    <>
      <BigButton disabled={!crew.assignedJob && !text} onClick={open}>
        <IconMessage />
        {t("action.report")}
      </BigButton>
      {shown && (
        <BottomSheet title={t("action.progressReport")} onClose={text ? hide : done}>
          <Textarea
            aria-label={t("action.progressReport")}
            size="lg"
            value={draft.text}
            onChange={({ target }) => update({ text: target.value })}
            maxLength={10_000}
            rows={4}
            data-autofocus
          />
          <BigButton colour="var(--mantine-color-brand-7)" disabled={!text} onClick={send}>
            {t("field.send")}
          </BigButton>
        </BottomSheet>
      )}
    </>
  );
}
