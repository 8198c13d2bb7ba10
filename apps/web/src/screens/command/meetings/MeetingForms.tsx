import type { Instant, Meeting } from "@gripboard/contract";
import { heldMeetings, instantAt, isRunning } from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import { Textarea } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { serverNowMs } from "../../../live/store.ts";
import { useLookups } from "../../../server/lookups.ts";
import { CommandForm } from "../../../ui/CommandForm.tsx";
import { DialogButton } from "../../../ui/DialogButton.tsx";
import { SelectField } from "../../../ui/SelectField.tsx";
import { TimeField } from "../../../ui/TimeField.tsx";
import { useForm } from "../../../ui/useForm.ts";

const STEP_MS = 5 * MINUTE_MS;

type Props = { onClose(): void };

/** The team that is most likely meant: the last one that was called. */
function useUsualTeam(): string {
  const { convenings } = useIncidentContext().incident;
  const [first] = useLookups().active("command-teams");
  return useState(convenings.findLast(isRunning)?.team ?? first?.code ?? "")[0];
}

function TeamField(props: { value: string; onChange(team: string | null): void }) {
  const { t } = useTranslation();
  return (
    <SelectField
      {...props}
      label={t("reports.commandTeam")}
      data={useLookups().options("command-teams", props.value)}
      allowDeselect={false}
    />
  );
}

export function PlanMeetingForm({ meeting, onClose }: Props & { meeting?: Meeting }) {
  const { t } = useTranslation();
  const { params } = useIncidentContext();
  const usual = useUsualTeam();
  const [proposedAt] = useState(() => instantAt(Math.ceil(serverNowMs() / STEP_MS) * STEP_MS + 30 * MINUTE_MS));
  const live: Pick<Meeting, "team" | "plannedAt"> = {
    team: meeting?.team ?? usual,
    plannedAt: meeting?.plannedAt ?? proposedAt,
  };
  const form = useForm(`plan meeting #${params.id} ${meeting?.id}`, live, {
    isEdit: Boolean(meeting),
    onDone: onClose,
  });
  const { team, plannedAt } = form.values;
  return (
    <CommandForm
      route="planMeeting"
      timeLabel={false}
      form={form}
      request={() => ({ params, body: { team, plannedAt: plannedAt ?? instantAt(0) } })}
    >
      {!meeting && <TeamField {...form.choice("team")} />}
      <TimeField label={t("fields.plannedAt")} {...form.choice("plannedAt")} direction="future" autoFocus />
    </CommandForm>
  );
}

/** Those who came last time are filled in, and otherwise those who said that they are coming. */
export function StartMeetingForm({ team: given, onClose }: Props & { team?: string }) {
  const { t } = useTranslation();
  const { incident, params } = useIncidentContext();
  const usual = useUsualTeam();
  const form = useForm(
    `start meeting #${params.id} ${given}`,
    { team: given ?? usual, attendees: "" },
    { onDone: onClose },
  );
  const { team } = form.values;
  const convening = incident.convenings.findLast((each) => each.team === team);
  const coming = incident.pages.filter(({ conveningId, arrivesAt }) => conveningId === convening?.id && arrivesAt);
  const last = heldMeetings(incident.meetings).findLast((each) => each.team === team);
  const attendees = form.touched.attendees ?? last?.attendees ?? coming.map(({ name }) => name).join(", ");
  return (
    <CommandForm
      route="startMeeting"
      submitLabel={t("meetings.begin")}
      form={form}
      request={(observedAt) => ({ params, body: { team, attendees, observedAt } })}
    >
      {!given && <TeamField {...form.choice("team")} />}
      <Textarea
        label={t("fields.attendees")}
        {...form.text("attendees")}
        value={attendees}
        maxLength={2000}
        minRows={2}
        autosize
        data-autofocus
      />
    </CommandForm>
  );
}

export function EndMeetingForm({ meeting: { id, heldAt }, onClose }: Props & { meeting: Meeting }) {
  const { t } = useTranslation();
  const form = useForm<{ nextAt: Instant | null }>(
    `end meeting ${id}`,
    { nextAt: null },
    { isEdit: true, onDone: onClose },
  );
  return (
    <CommandForm
      route="endMeeting"
      submitLabel={t(heldAt ? "meetings.end" : "meetings.callOff")}
      form={form}
      request={(observedAt) => ({ params: { id }, body: { ...form.values, observedAt } })}
    >
      {heldAt && (
        <TimeField
          label={t("meetings.next")}
          placeholder={t("meetings.notYet")}
          {...form.choice("nextAt")}
          direction="future"
          autoFocus
        />
      )}
    </CommandForm>
  );
}

export function AttendeesButton({ meeting }: { meeting: Meeting }) {
  const { t } = useTranslation();
  return (
    <DialogButton label={t("fields.attendees")} title={t("fields.attendees")} variant="subtle">
      {(close) => <AttendeesForm meeting={meeting} onClose={close} />}
    </DialogButton>
  );
}

function AttendeesForm({ meeting: { id, attendees }, onClose }: Props & { meeting: Meeting }) {
  const { t } = useTranslation();
  const form = useForm(`attendees ${id}`, { attendees }, { isEdit: true, onDone: onClose });
  return (
    <CommandForm
      route="editMeeting"
      timeLabel={false}
      form={form}
      request={() => ({ params: { id }, body: form.values })}
    >
      <Textarea
        aria-label={t("fields.attendees")}
        {...form.text("attendees")}
        maxLength={2000}
        minRows={2}
        autosize
        data-autofocus
      />
    </CommandForm>
  );
}
