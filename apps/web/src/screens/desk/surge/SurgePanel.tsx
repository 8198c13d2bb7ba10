import { groupBy, type Id, ringsOf } from "@gripboard/contract";
import { polygonZone } from "@gripboard/temporal";
import { Anchor, Button, Chip, Group, Text } from "@mantine/core";
import { IconLasso } from "@tabler/icons-react";
import { useEffect, useState } from "react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { describeJobs } from "../../../features/queue/describe-jobs.ts";
import type { Fold, IncidentRow } from "../../../features/queue/queue.ts";
import { STAGES } from "../../../features/queue/stages.ts";
import { useQueue } from "../../../features/queue/useQueue.ts";
import { useLookups } from "../../../server/lookups.ts";
import { useMay } from "../../../session/session.ts";
import { TimeForm } from "../../../ui/CommandForm.tsx";
import { DialogButton } from "../../../ui/DialogButton.tsx";
import { Empty } from "../../../ui/Loaded.tsx";
import { Panel } from "../panel/Panel.tsx";
import { drawArea, stopDrawingArea } from "../state/area-drawing.ts";
import { useSelection } from "../state/useSelection.ts";
import { BatchCommands } from "./BatchCommands.tsx";
import { JobTable } from "./JobTable.tsx";
import { SurgeEditor } from "./SurgeForm.tsx";
import { tick, untickAll, useTicked } from "./ticked.ts";

export function SurgePanel({ id }: { id: Id }) {
  const { t } = useTranslation();
  const fold = useQueue(useSelection().view.service).folds.find(({ surge }) => surge.id === id);
  useEffect(() => untickAll, []);
  useEffect(() => stopDrawingArea, []);
  if (fold) return <RunningSurge {...fold} />;
  return (
    <Panel title={t("surge.title")} subtitle={<ReportLink id={id} />}>
      <Empty>{t("surge.notRunning")}</Empty>
    </Panel>
  );
}

const ReportLink = ({ id }: { id: Id }) => (
  <Anchor component={Link} href={`/reports/surge/${id}`} size="sm" fw={550}>
    {useTranslation().t("surge.report")}
  </Anchor>
);

const placeOf = ({ stage }: IncidentRow) => (stage ? STAGES.indexOf(stage) : STAGES.length);

function RunningSurge({ surge, rows: all }: Fold) {
  const { t } = useTranslation();
  const { label } = useLookups();
  const mayDispatch = useMay("dispatch");
  const tickedIds = useTicked();
  const [type, setType] = useState<string>();
  const byType = groupBy(all, ({ incident }) => incident.type);
  const rows = (type ? (byType.get(type) ?? []) : all).toSorted((a, b) => placeOf(a) - placeOf(b));
  const ticked = rows.filter(({ incident }) => tickedIds.has(incident.id));

  const tickInArea = () =>
    drawArea((area) => {
      const zone = polygonZone(ringsOf(area));
      const inside = rows.filter(({ incident }) => zone.contains(incident.location.coordinates));
      tick(
        inside.map(({ incident }) => incident.id),
        true,
      );
    });
  function showType(code: string): void {
    setType(code === type ? undefined : code);
    untickAll();
  }

  const subtitle = (
    <Text size="sm" c="dimmed">
      {describeJobs(all, t)} · <ReportLink id={surge.id} />
    </Text>
  );
  const tools = mayDispatch && (
    <>
      <DialogButton label={t("common.edit")} title={t("surge.edit")}>
        {(close) => <SurgeEditor surge={surge} onClose={close} />}
      </DialogButton>
      <DialogButton label={t("surge.end")} title={t("surge.end")}>
        {(close) => (
          <TimeForm
            route="endSurge"
            submitLabel={t("surge.end")}
            request={(observedAt) => ({ params: { id: surge.id }, body: { observedAt } })}
            onDone={close}
          >
            <Text size="sm">{t("surge.ending", { jobs: all.length })}</Text>
          </TimeForm>
        )}
      </DialogButton>
    </>
  );

  return (
    <Panel title={surge.name} subtitle={subtitle} tools={tools} footer={mayDispatch && <BatchCommands rows={ticked} />}>
      <Group gap={6}>
        {surge.callTypes.map(
          (code) =>
            (byType.has(code) || code === type) && (
              <Chip key={code} size="xs" checked={code === type} onChange={() => showType(code)}>
                {label("call-types", code)} <b className="figures">&nbsp;{byType.get(code)?.length ?? 0}</b>
              </Chip>
            ),
        )}
        {mayDispatch && (
          <Button
            size="compact-xs"
            variant="subtle"
            ml="auto"
            leftSection={<IconLasso size="0.9rem" />}
            onClick={tickInArea}
          >
            {t("surge.lasso")}
          </Button>
        )}
      </Group>
      {rows.length > 0 ? <JobTable key={type} rows={rows} mayTick={mayDispatch} /> : <Empty>{t("surge.noJobs")}</Empty>}
    </Panel>
  );
}
