import type { Signal } from "@gripboard/contract";
import { Button } from "@mantine/core";
import { IconSos } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { useLive } from "../../live/store.ts";
import { useServerNow } from "../../live/useNow.ts";
import { useCommand } from "../../server/useCommand.ts";
import { useRead } from "../../server/useRead.ts";
import { useRoleAllows } from "../../session/session.ts";
import { formatCoordinates, formatDuration } from "../../ui/format.ts";
import { Time } from "../../ui/time.tsx";
import { useRinging } from "../../ui/useRinging.ts";
import { ReadingAlarms } from "./ReadingAlarms.tsx";
import css from "./shell.module.css";

/** The emergency signals, over whatever is on the screen. Their sound can't be muted. */
export function Signals() {
  const signals = [...useLive(({ present }) => present.signal).values()];
  useRinging("emergency", useRoleAllows("dispatch") && signals.at(-1)?.id);
  return (
    <div className={css.signals}>
      {signals.map((signal) => (
        <SignalBar key={signal.id} signal={signal} />
      ))}
      <ReadingAlarms />
    </div>
  );
}

function SignalBar({ signal: { id, teamId, callSign, incidentId, location, raisedAt } }: { signal: Signal }) {
  const { t } = useTranslation();
  const nowMs = useServerNow();
  const acknowledge = useCommand("acknowledgeSignal");
  const mayAcknowledge = useRoleAllows("dispatch");
  const query = { location: location?.coordinates.join() ?? "" };
  const nearest = useRead("getNearestAddress", { query }, { enabled: location !== null }).data?.label;
  const where = location
    ? t("signal.near", { place: nearest ?? formatCoordinates(location.coordinates) })
    : t("team.noPosition");

  return (
    <div className={css.signal} role="alert">
      <IconSos size="2rem" />
      <div>
        <strong>{t("signal.from", { callSign })}</strong>
        <div>
          <Time at={raisedAt} /> (
          <span className="figures">{formatDuration((nowMs - Date.parse(raisedAt)) / 1000)}</span>) · {where}
          {incidentId && ` · #${incidentId}`}
        </div>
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
