import { IconAlertOctagon, IconCircleCheck } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useTimeFormat } from "../../ui/time.tsx";
import css from "./field.module.css";
import { unsentFixes } from "./fixes.ts";
import { BigButton, Sheet } from "./Sheet.tsx";
import type { Crew } from "./useCrew.ts";

const RED = "#b3141b";

/** Raising an emergency takes two taps in different places, so that it can't happen in a pocket. */
export function EmergencyButton({ crew }: { crew: Crew }) {
  const { t } = useTranslation();
  const [asking, setAsking] = useState(false);

  function raise(): void {
    const { id } = crew.team;
    const location = unsentFixes(id).at(-1)?.location;
    crew.act((observedAt) => ({ name: "raiseSignal", request: { params: { id }, body: { location, observedAt } } }));
    setAsking(false);
  }

  return (
    <>
      <BigButton colour={RED} onClick={() => setAsking(true)}>
        <IconAlertOctagon />
        {t("field.emergency")}
      </BigButton>
      {asking && (
        <Sheet title={t("field.emergencyQuestion")} onClose={() => setAsking(false)}>
          <BigButton large colour={RED} onClick={raise}>
            {t("field.emergencySend")}
          </BigButton>
        </Sheet>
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
  const own = items.findLast(({ name }) => name === "raiseSignal");
  if (!own && !signal) return null;

  const heard = !own && signal?.acknowledgedAt && { name: signal.acknowledgedBy, time: time(signal.acknowledgedAt) };
  const state = own && own.state !== "sent" ? "unsent" : "sent";
  return (
    <div className={css.signal} data-heard={Boolean(heard)} role="alert">
      {heard ? <IconCircleCheck /> : <IconAlertOctagon />}
      {heard ? t("field.signal.acknowledged", heard) : t(`field.signal.${state}`)}
    </div>
  );
}
