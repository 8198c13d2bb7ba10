import type { Id } from "@gripboard/contract";
import { Textarea } from "@mantine/core";
import { IconMessage } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useServerNow } from "../../live/useNow.ts";
import { useSession } from "../../session/session.ts";
import { draftKey, isEmpty, loadDraft } from "../../ui/draft.ts";
import { useForm } from "../../ui/useForm.ts";
import { BigButton, BottomSheet, SheetForm } from "./BottomSheet.tsx";
import { useOfflineStore } from "./offline-store.ts";
import type { RecentJob } from "./recent-jobs.ts";
import { isRecent, withJob } from "./recent-jobs.ts";
import type { Crew } from "./useCrew.ts";

const formName = (actionId: Id) => `field report ${actionId}`;

/** A report is about the job that it was started for, and can still be written for a while after that job has ended. */
export function ReportButton({ crew }: { crew: Crew }) {
  const { t } = useTranslation();
  const userId = useSession().user.id;
  const nowMs = useServerNow(60);
  const draftOf = ({ actionId }: RecentJob) => loadDraft(draftKey(userId, formName(actionId)));
  const hasDraft = (job: RecentJob) => !isEmpty(draftOf(job).touched);
  const jobs = withJob(
    useOfflineStore((state) => state.recentJobs),
    crew,
  ).filter((job, index) => (index === 0 && crew.job) || isRecent(job, nowMs) || hasDraft(job));
  const [chosen, choose] = useState(jobs.find((job) => hasDraft(job) && !draftOf(job).wasLeft));
  const other = jobs.find(({ actionId }) => actionId !== chosen?.actionId);
  const close = () => choose(undefined);

  return (
    <>
      <BigButton disabled={jobs.length === 0} onClick={() => choose(jobs[0])}>
        <IconMessage />
        {t("action.report")}
      </BigButton>
      {chosen && (
        <BottomSheet title={`${t("action.progressReport")} · #${chosen.incidentId}`} onClose={close}>
          <ReportForm crew={crew} actionId={chosen.actionId} onSent={close} />
          {other && (
            <BigButton onClick={() => choose(other)}>
              {t(hasDraft(other) ? "field.unsentReport" : "field.reportOn", { incidentId: other.incidentId })}
            </BigButton>
          )}
        </BottomSheet>
      )}
    </>
  );
}

function ReportForm({ crew, actionId, onSent }: { crew: Crew; actionId: Id; onSent(): void }) {
  const { t } = useTranslation();
  const form = useForm(formName(actionId), { text: "" }, { onDone: onSent });
  const text = form.values.text.trim();

  function send(): void {
    crew.queueRequest((observedAt) => ({
      name: "reportProgress",
      request: { params: { id: actionId }, body: { text, observedAt } },
    }));
    form.done();
  }

  return (
    <SheetForm canSend={text !== ""} onSend={send}>
      <Textarea
        aria-label={t("action.progressReport")}
        size="lg"
        {...form.text("text")}
        maxLength={10_000}
        rows={4}
        data-autofocus
      />
    </SheetForm>
  );
}
