import { IconAlertOctagon, IconCircleCheck } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useTimeFormat } from "../../ui/time.tsx";
import { BigButton, BottomSheet } from "./BottomSheet.tsx";
import css from "./field.module.css";
import { unsentFixes } from "./fixes.ts";
import type { Crew } from "./useCrew.ts";

const RED = "#b3141b";

/** Raising an emergency takes two taps in different places, so that it can't happen in a pocket. */
export function EmergencyButton({ crew }: { crew: Crew }) {
  const { t } = useTranslation();
  const [isConfirming, setIsConfirming] = useState(false);

  function raise(): void {
    const { id } = crew.team;
    const { location, observedAt: locatedAt, accuracyM } = unsentFixes(id).at(-1) ?? {};
    crew.queueRequest((observedAt) => ({
      name: "raiseSignal",
      request: { params: { id }, body: { location, locatedAt, accuracyM, observedAt } },
    }));
    setIsConfirming(false);
  }

  return (
    <>
      <BigButton colour={RED} onClick={() => setIsConfirming(true)}>
        <IconAlertOctagon />
        {t("field.emergency")}
      </BigButton>
      {isConfirming && (
        <BottomSheet isOnTop title={t("field.emergencyQuestion")} onClose={() => setIsConfirming(false)}>
          <BigButton large colour={RED} onClick={raise}>
            {t("field.emergencySend")}
          </BigButton>
        </BottomSheet>
      )}
    </>
  );
}

/**
 * Shows whether an emergency signal is unsent, sent or acknowledged, so that a crew never wrongly believes that the
 * desk knows.
 */
export function SignalState({ crew: { signal, items } }: { crew: Crew }) {
  const { t } = useTranslation();
  const { time } = useTimeFormat();
  const queuedSignal = items.findLast(({ name }) => name === "raiseSignal");
  if (!queuedSignal && !signal) return null;

  const acknowledgement = !queuedSignal &&
    signal?.acknowledgedAt && { name: signal.acknowledgedBy, time: time(signal.acknowledgedAt) };
  const state = queuedSignal && queuedSignal.state !== "sent" ? "unsent" : "sent";
  return (
    <div className={css.signal} data-heard={Boolean(acknowledgement)} role="alert">
      {acknowledgement ? <IconCircleCheck /> : <IconAlertOctagon />}
      {acknowledgement ? t("field.signal.acknowledged", acknowledgement) : t(`field.signal.${state}`)}
    </div>
  );
}
