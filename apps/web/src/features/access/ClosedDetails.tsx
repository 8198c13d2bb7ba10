import type { Id, Job } from "@gripboard/contract";
import { EMERGENCY_ACCESS_MINUTES } from "@gripboard/contract";
import { Text, TextInput } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useLookups } from "../../server/lookups.ts";
import { useMay, useSession } from "../../session/session.ts";
import { CommandForm } from "../../ui/CommandForm.tsx";
import { Dialog } from "../../ui/Dialog.tsx";
import { Notice } from "../../ui/Notice.tsx";
import { useForm } from "../../ui/useForm.ts";

type Subject = { incidentId: Id } | { callId: Id };

/** Tells a user who is limited to services that there is more, and lets them open it by giving a reason. */
export function ClosedDetails({ subject, isClosed }: { subject: Subject; isClosed: boolean }) {
  const { t } = useTranslation();
  const { services } = useSession().user;
  const mayOpen = useMay("report");
  const [isAsking, setAsking] = useState(false);
  if (!services || !isClosed) return null;
  return (
    <>
      <Notice button={mayOpen ? t("emergency.open") : undefined} onClick={() => setAsking(true)}>
        {t("emergency.closed")}
      </Notice>
      {isAsking && (
        <Dialog title={t("emergency.title")} onClose={() => setAsking(false)}>
          <ReasonForm subject={subject} onClose={() => setAsking(false)} />
        </Dialog>
      )}
    </>
  );
}

function ReasonForm({ subject, onClose }: { subject: Subject; onClose(): void }) {
  const { t } = useTranslation();
  const form = useForm(null, { reason: "" }, { onDone: onClose });
  return (
    <CommandForm
      route="openInEmergency"
      form={form}
      timeLabel={false}
      submitLabel={t("emergency.submit")}
      request={() => ({ body: { ...subject, ...form.values } })}
    >
      <Text size="sm">{t("emergency.consequence", { minutes: EMERGENCY_ACCESS_MINUTES })}</Text>
      <TextInput label={t("emergency.reason")} {...form.text("reason")} maxLength={500} required data-autofocus />
    </CommandForm>
  );
}

/** Medical details only count where the medical service has an action, so that a fire doesn't ask to be opened. */
export function ClosedOfIncident({ incident }: { incident: Job["incident"] }) {
  const { serviceOfKind } = useLookups();
  const { id, description, people, calls, actions, reports } = incident;
  const isClosed =
    [description, ...calls.map((call) => call.description), ...reports.map(({ text }) => text)].includes(undefined) ||
    (people === undefined && actions.some(({ kind }) => serviceOfKind(kind) === "medical"));
  return <ClosedDetails subject={{ incidentId: id }} isClosed={isClosed} />;
}
