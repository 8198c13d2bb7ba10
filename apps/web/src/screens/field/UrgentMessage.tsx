import type { PageNotice } from "@gripboard/contract";
import { Modal } from "@mantine/core";
import { useTimeout } from "@mantine/hooks";
import { useEffect, useState } from "react";
import { useTranslation } from "react-i18next";
import { senderOf } from "../../features/messages/words.ts";
import { useReportProgress } from "../../features/pages/PageAnswer.tsx";
import { useSession } from "../../session/session.ts";
import { ExerciseBadge } from "../../ui/ExerciseBadge.tsx";
import { Age, Time } from "../../ui/time.tsx";
import { useRinging } from "../../ui/useRinging.ts";
import { BigButton } from "./BottomSheet.tsx";
import type { CrewMessage } from "./contact-state.ts";
import { EmergencyButton } from "./Emergency.tsx";
import { SoundOffBanner } from "./FieldHeader.tsx";
import css from "./messages.module.css";
import { notify } from "./service-worker.ts";
import type { Crew } from "./useCrew.ts";

/** A finger that was on its way to another button must not acknowledge what nobody has read. */
const READING_MS = 1000;

/** An urgent message fills the screen and rings until it is acknowledged. An order to withdraw comes before any other. */
export function UrgentMessage({ crew }: { crew: Crew }) {
  const due = crew.messages.filter(({ urgent, isDue }) => urgent && isDue).reverse();
  const message = due.find(({ kind }) => kind === "withdraw") ?? due[0];
  return message && <Alarm key={message.id} crew={crew} message={message} more={due.length - 1} />;
}

function Alarm({ crew, message, more }: { crew: Crew; message: CrewMessage; more: number }) {
  const { t } = useTranslation();
  const { id, kind, text, sentAt, incidentId } = message;
  const [isArmed, setArmed] = useState(false);
  useTimeout(() => setArmed(true), READING_MS, { autoInvoke: true });
  const title = t(kind === "withdraw" || kind === "roll-call" ? `talk.kinds.${kind}` : "talk.urgentMessage");
  useRinging(kind === "withdraw" ? "emergency" : "job", id);
  useEffect(() => void notify(title), [title]);

  function reportMissing(): void {
    crew.tell({ teamIds: [], incidentId, urgent: true, text: t("talk.someoneMissingText") });
    crew.acknowledge(id);
  }

  return (
    <Modal.Root opened fullScreen onClose={() => {}} zIndex={250}>
      <Modal.Content className={css.alarm} data-kind={kind}>
        <header>
          <span>
            {senderOf(message, t)} · <Time at={sentAt} /> (<Age of={sentAt} />)
          </span>
          {useSession().exercise && <ExerciseBadge />}
        </header>
        <div className={css.alarmText} tabIndex={-1} data-autofocus>
          <Modal.Title>{title}</Modal.Title>
          <p className="typed">{text || t(kind === "withdraw" ? "talk.withdrawText" : "talk.rollCallText")}</p>
          {more > 0 && <small>{t("talk.more", { count: more })}</small>}
        </div>
        <SoundOffBanner />
        <footer>
          <BigButton large disabled={!isArmed} onClick={() => crew.acknowledge(id)}>
            {t(kind === "roll-call" ? "talk.allPresent" : "talk.acknowledge")}
          </BigButton>
          {kind === "roll-call" && (
            <BigButton disabled={!isArmed} onClick={reportMissing}>
              {t("talk.someoneMissing")}
            </BigButton>
          )}
          <EmergencyButton crew={crew} />
        </footer>
        {crew.pages.map((page) => page.reason === "message" && <Seen key={page.id} page={page} />)}
      </Modal.Content>
    </Modal.Root>
  );
}

function Seen({ page }: { page: PageNotice }) {
  useReportProgress(page);
  return null;
}
