import type { Instant, Point, Signal } from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import { Button } from "@mantine/core";
import { useElementSize } from "@mantine/hooks";
import { IconSos } from "@tabler/icons-react";
import { useEffect } from "react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { useLive } from "../../live/store.ts";
import { useServerNow } from "../../live/useNow.ts";
import { useCommand } from "../../server/useCommand.ts";
import { useRead } from "../../server/useRead.ts";
import { useRoleAllows } from "../../session/session.ts";
import { describeAccuracy, describeAge, formatCoordinates, formatDuration, joinDetails } from "../../ui/format.ts";
import { Time } from "../../ui/time.tsx";
import { useRinging } from "../../ui/useRinging.ts";
import { ReadingAlarms } from "./ReadingAlarms.tsx";
import css from "./shell.module.css";

/** The emergency signals, over whatever is on the screen. Their sound can't be muted. */
export function Signals() {
  const signals = [...useLive(({ present }) => present.signal).values()];
  useRinging(
    "emergency",
    useRoleAllows("dispatch") && signals.map(({ id, repeatedAt }) => `${id} ${repeatedAt.length}`).join(),
  );
  // A dialog starts below the signals, which it learns from this variable.
  const { ref, height } = useElementSize();
  useEffect(() => document.documentElement.style.setProperty("--signals-height", `${height}px`), [height]);
  return (
    <div ref={ref} className={css.signals}>
      {signals.map((signal) => (
        <SignalBar key={signal.id} signal={signal} />
      ))}
      <ReadingAlarms />
    </div>
  );
}

/** A place with its age, so that nobody takes an old one for where the team is now. */
function Place({ label, location, at }: { label: string; location: Point; at: Instant | null }) {
  const { t } = useTranslation();
  const nowMs = useServerNow(10);
  const nearest = useRead("getNearestAddress", { query: { location: location.coordinates.join() } }).data?.label;
  const ageMs = at ? nowMs - Date.parse(at) : undefined;
  return (
    <div>
      {label}:{" "}
      {joinDetails(
        t("signal.near", { place: nearest ?? formatCoordinates(location.coordinates) }),
        ageMs !== undefined && (ageMs < MINUTE_MS ? t("field.justNow") : describeAge(ageMs, t)),
      )}
    </div>
  );
}

function SignalBar({ signal }: { signal: Signal }) {
  const { id, teamId, callSign, incidentId, location, locatedAt, accuracyM, assumedPosition, raisedAt, repeatedAt } =
    signal;
  const { t, i18n } = useTranslation();
  const nowMs = useServerNow();
  const acknowledge = useCommand("acknowledgeSignal");
  const mayAcknowledge = useRoleAllows("dispatch");
  return (
    <div className={css.signal} role="alert">
      <IconSos size="2rem" />
      <div>
        <strong>{t("signal.from", { callSign })}</strong>
        <div>
          <Time at={raisedAt} /> (
          <span className="figures">{formatDuration((nowMs - Date.parse(raisedAt)) / 1000)}</span>)
          {incidentId && ` · #${incidentId}`}
          {repeatedAt.length > 0 && <b> · {t("signal.times", { count: repeatedAt.length + 1 })}</b>}
          {!location && !assumedPosition && ` · ${t("team.noPosition")}`}
        </div>
        {assumedPosition && (
          <Place
            label={t("team.assumedFrom", { status: t(`status.${assumedPosition.status}`) })}
            location={assumedPosition.location}
            at={assumedPosition.observedAt}
          />
        )}
        {location && (
          <Place
            label={`${t("signal.lastPosition")} ${describeAccuracy(accuracyM, i18n.language)}`.trim()}
            location={location}
            at={locatedAt}
          />
        )}
      </div>
      <Button component={Link} href={`/?team=${teamId}`} variant="outline" color="white">
        {t("signal.show")}
      </Button>
      {mayAcknowledge && (
        <Button
          variant="white"
          c="#8f1016"
          loading={acknowledge.busy}
          onClick={() => acknowledge.send({ params: { id } })}
        >
          {t("signal.acknowledge")}
        </Button>
      )}
    </div>
  );
}
