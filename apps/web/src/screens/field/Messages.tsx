import { type Id, type Instant, MAX_MESSAGE_LENGTH } from "@gripboard/contract";
import { Checkbox, SegmentedControl, Textarea } from "@mantine/core";
import { IconMessages } from "@tabler/icons-react";
import type { TFunction } from "i18next";
import { useEffect, useRef, useState } from "react";
import { useTranslation } from "react-i18next";
import { senderOf, wordsOf } from "../../features/messages/words.ts";
import { joinDetails } from "../../ui/format.ts";
import { Time } from "../../ui/time.tsx";
import { useForm, useFormDialog } from "../../ui/useForm.ts";
import { useRinging } from "../../ui/useRinging.ts";
import { BigButton, BottomSheet, SheetForm } from "./BottomSheet.tsx";
import type { CrewMessage } from "./contact-state.ts";
import css from "./messages.module.css";
import type { Crew } from "./useCrew.ts";

/** A message or a progress report. */
type Word = { key: string; at: Instant; from: string; text: string; message?: CrewMessage };

/** Says so if a message wasn't given to this crew on this job. */
function describeOccasion(
  { incidentId, isOwn, recipients }: CrewMessage,
  { assignedJob, linkedTo }: Crew,
  t: TFunction,
) {
  if (incidentId && incidentId !== (assignedJob?.incident ?? linkedTo)?.id) return t("talk.earlierJob", { incidentId });
  return !isOwn && recipients.length === 0 && t("talk.beforeYouWereSent");
}

/** The newest first. */
function wordsFor(crew: Crew, t: TFunction): Word[] {
  const { messages, assignedJob } = crew;
  const reports = assignedJob?.incident.reports ?? [];
  return [
    ...messages.map((message) => ({
      key: `message ${message.id}`,
      at: message.sentAt,
      from: joinDetails(senderOf(message, t), describeOccasion(message, crew, t)),
      text: wordsOf(message, t),
      message,
    })),
    ...reports.map(({ id, reportedAt, text = "" }) => ({
      key: `report ${id}`,
      at: reportedAt,
      from: t("action.progressReport"),
      text,
    })),
  ].sort((a, b) => b.at.localeCompare(a.at));
}

/** For the crew's own message: whether it has been heard. */
function describeFate({ teamIds, recipients, settledAt }: CrewMessage, t: TFunction): string {
  if (teamIds.length === 0) return t(settledAt ? "talk.readAtDesk" : "talk.notReadYet");
  const waiting = recipients.flatMap(({ callSign, acknowledgedAt }) => (acknowledgedAt ? [] : callSign));
  return waiting.length === 0
    ? t("talk.allAcknowledged", { count: teamIds.length })
    : `${t("talk.waitingFor", { count: waiting.length, total: teamIds.length })} ${waiting.slice(0, 12).join(", ")}`;
}

type CardProps = { crew: Crew; word: Word; more?: number; onOpen?(): void };

function WordCard({ crew, word: { at, from, text, message }, more = 0, onOpen }: CardProps) {
  const { t } = useTranslation();
  const content = (
    <>
      <small>
        <Time at={at} /> · {from}
      </small>
      <b className="typed">{text}</b>
      {message?.isOwn && <small>{describeFate(message, t)}</small>}
      {more > 0 && <strong>{t("talk.more", { count: more })}</strong>}
    </>
  );
  return (
    <div className={css.word} data-due={message?.isDue} data-urgent={message?.urgent}>
      {onOpen ? (
        <button type="button" onClick={onOpen}>
          {content}
        </button>
      ) : (
        <div>{content}</div>
      )}
      {message?.isDue && (
        <BigButton onClick={() => crew.acknowledge(message.id)}>{t("talk.acknowledgeShort")}</BigButton>
      )}
    </div>
  );
}

/** The last thing that was said, unless an earlier message still has to be acknowledged. A tap lists the rest. */
export function NewestWord({ crew }: { crew: Crew }) {
  const { t } = useTranslation();
  const [isOpen, setOpen] = useState(false);
  const words = wordsFor(crew, t);
  const due = words.filter(({ message }) => message?.isDue);
  useRinging("reminder", due.flatMap(({ key, message }) => (message?.urgent ? [] : key)).join());
  const section = useRef<HTMLElement>(null);
  const newestDue = due[0]?.key;
  useEffect(() => {
    if (newestDue) section.current?.scrollIntoView({ block: "nearest" });
  }, [newestDue]);
  const word = due.find(({ message }) => message?.kind === "withdraw") ?? due[0] ?? words[0];
  if (!word) return null;
  return (
    <section ref={section} aria-label={t("talk.newest")}>
      <WordCard crew={crew} word={word} more={due.length - 1} onOpen={() => setOpen(true)} />
      {isOpen && (
        <BottomSheet title={t("talk.history")} long onClose={() => setOpen(false)}>
          {words.map((each) => (
            <WordCard key={each.key} crew={crew} word={each} />
          ))}
        </BottomSheet>
      )}
    </section>
  );
}

const formName = (incidentId: Id | undefined) => `field message ${incidentId}`;

export function MessageButton({ crew, incidentId }: { crew: Crew; incidentId?: Id }) {
  const { t } = useTranslation();
  const { shown, show, hide } = useFormDialog(formName(incidentId));
  return (
    <>
      <BigButton onClick={show}>
        <IconMessages />
        {t("talk.kinds.text")}
      </BigButton>
      {shown && (
        <BottomSheet title={t("talk.write")} onClose={hide}>
          <MessageForm crew={crew} incidentId={incidentId} onSent={hide} />
        </BottomSheet>
      )}
    </>
  );
}

function MessageForm({ crew, incidentId, onSent }: { crew: Crew; incidentId?: Id; onSent(): void }) {
  const { t } = useTranslation();
  const form = useForm(formName(incidentId), { text: "", urgent: false, purpose: "desk" }, { onDone: onSent });
  const { text, urgent, purpose } = form.values;
  const purposes =
    incidentId && crew.team.leaderId === crew.userId
      ? (["desk", "request", "all"] as const)
      : (["desk", "request"] as const);

  function send(): void {
    const kind = purpose === "request" ? "request" : "text";
    crew.tell({
      text: text.trim(),
      urgent,
      kind,
      incidentId: incidentId ?? null,
      teamIds: purpose === "all" ? undefined : [],
    });
    form.done();
  }

  return (
    <SheetForm canSend={text.trim() !== ""} onSend={send}>
      <SegmentedControl
        size="md"
        fullWidth
        aria-label={t("talk.to")}
        data={purposes.map((value) => ({ value, label: t(`talk.purposes.${value}`) }))}
        value={purpose}
        onChange={(value) => form.update({ purpose: value })}
      />
      <Textarea
        aria-label={t("talk.kinds.text")}
        size="lg"
        {...form.text("text")}
        maxLength={MAX_MESSAGE_LENGTH}
        rows={3}
        data-autofocus
      />
      <Checkbox size="lg" py="xs" label={t("talk.urgent")} {...form.flag("urgent")} />
    </SheetForm>
  );
}
