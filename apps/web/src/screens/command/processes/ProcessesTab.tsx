import { isRunning, type ValueOf } from "@gripboard/contract";
import { Button } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { ProcessChart } from "../../../features/incidents/ProcessChart.tsx";
import { useDepartmentNames } from "../../../features/incidents/useDepartmentNames.ts";
import { useLookups } from "../../../server/lookups.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { Dialog } from "../../../ui/Dialog.tsx";
import { joinDetails } from "../../../ui/format.ts";
import { Hint, Section } from "../../../ui/Section.tsx";
import { useTimeFormat } from "../../../ui/time.tsx";
import { ProcessDetails } from "./ProcessDetails.tsx";
import css from "./processes.module.css";

export function ProcessesTab() {
  const { t } = useTranslation();
  const { lists, labelOf, find, label, disasterFamily, disasterLabel } = useLookups();
  const { incident } = useIncidentContext();
  const [opened, open] = useState<string>();
  const usual = disasterFamily(incident.disasterType).flatMap(
    (code) => find("disaster-types", code)?.usualProcesses ?? [],
  );
  const processes = lists.processes.filter(
    ({ code, active }) => active || incident.processes.some((run) => run.code === code),
  );
  return (
    <>
      {incident.processes.length > 0 && (
        <Section title={t("processes.periods")}>
          <ProcessChart />
        </Section>
      )}
      <Hint>
        {usual.length > 0
          ? t("processes.usualFor", { type: disasterLabel(incident.disasterType) })
          : t("processes.noUsual")}
      </Hint>
      {lists["process-clusters"].map((cluster) => (
        <Section key={cluster.code} title={labelOf(cluster)}>
          <ul className={css.board}>
            {processes
              .filter((process) => process.cluster === cluster.code)
              .map((process) => (
                <Tile
                  key={process.code}
                  process={process}
                  isUsual={usual.includes(process.code)}
                  onOpen={() => open(process.code)}
                />
              ))}
          </ul>
        </Section>
      ))}
      {opened && (
        <Dialog title={`${opened} ${label("processes", opened)}`} size="lg" onClose={() => open(undefined)}>
          <ProcessDetails code={opened} />
        </Dialog>
      )}
    </>
  );
}

function Tile({ process, isUsual, onOpen }: { process: ValueOf<"processes">; isUsual: boolean; onOpen(): void }) {
  const { t } = useTranslation();
  const { compactTime } = useTimeFormat();
  const { incident, params, mayCoordinate } = useIncidentContext();
  const namesOf = useDepartmentNames();
  const start = useCommand("startProcess");
  const { code } = process;
  const name = useLookups().labelOf(process);
  const runs = incident.processes
    .filter((run) => run.code === code)
    .sort((a, b) => a.startedAt.localeCompare(b.startedAt));
  const run = runs.find(isRunning) ?? runs.at(-1);
  const state = run ? (run.endedAt ? "ended" : "running") : isUsual ? "usual" : "idle";
  const line = run
    ? run.endedAt
      ? t("processes.endedAt", { time: compactTime(run.endedAt) })
      : joinDetails(t("common.since", { time: compactTime(run.startedAt) }), namesOf(run))
    : isUsual && t("processes.usual");
  return (
    <li className={css.tile} data-state={state}>
      <button type="button" className={css.name} onClick={onOpen}>
        <b className="figures">{code}</b>
        <span>
          {name}
          {line && <small>{line}</small>}
        </span>
      </button>
      {mayCoordinate && state !== "running" && (
        <Button
          size="compact-sm"
          variant={state === "usual" ? "light" : "subtle"}
          flex="none"
          aria-label={`${t("processes.start")}: ${name}`}
          loading={start.busy}
          onClick={() => start.send({ params, body: { code } })}
        >
          {t("processes.start")}
        </Button>
      )}
    </li>
  );
}
