import type { Measurement } from "@gripboard/contract";
import { Button } from "@mantine/core";
import { IconBiohazard } from "@tabler/icons-react";
import { use } from "react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { describeResults } from "../../features/hazmat/readings.ts";
import { goLive } from "../../live/replay.ts";
import { useLive } from "../../live/store.ts";
import { LookupsContext, useLookups } from "../../server/lookups.ts";
import { useCommand } from "../../server/useCommand.ts";
import { useRoleAllows } from "../../session/session.ts";
import { Time } from "../../ui/time.tsx";
import { useRinging } from "../../ui/useRinging.ts";
import css from "./shell.module.css";

/** Readings above their alarm level stay on screen and ring until a dispatcher or an adviser acknowledges them. */
export function ReadingAlarms() {
  const isConcerned = useRoleAllows("dispatch");
  const hasLists = use(LookupsContext) !== null;
  const alarming = [...useLive(({ present }) => present.measurement).values()].filter(
    ({ alarms, acknowledgedAt }) => isConcerned && hasLists && alarms.length > 0 && !acknowledgedAt,
  );
  useRinging("reading", alarming.map(({ id }) => id).join());
  return alarming.map((measurement) => <AlarmBar key={measurement.id} measurement={measurement} />);
}

function AlarmBar({ measurement }: { measurement: Measurement }) {
  const { t, i18n } = useTranslation();
  const lookups = useLookups();
  const acknowledge = useCommand("acknowledgeMeasurement");
  const { id, incidentId, callSign, completedAt, setAt, alarms } = measurement;
  const results = Object.fromEntries(Object.entries(measurement.results).filter(([code]) => alarms.includes(code)));
  return (
    <div className={css.signal} role="alert" data-reading>
      <IconBiohazard size="2rem" />
      <div>
        <strong>{t("hazmat.alarm", { callSign })}</strong>
        <div>
          <Time at={completedAt ?? setAt} /> ·{" "}
          {describeResults({ ...measurement, results, omissions: {} }, lookups, t, i18n.language)} · #{incidentId}
        </div>
      </div>
      <Button
        component={Link}
        href={`/incidents/${incidentId}/hazmat`}
        onClick={goLive}
        variant="outline"
        color="white"
      >
        {t("signal.show")}
      </Button>
      <Button
        variant="white"
        c="#6b3400"
        loading={acknowledge.busy}
        onClick={() => acknowledge.send({ params: { id } })}
      >
        {t("signal.acknowledge")}
      </Button>
    </div>
  );
}
