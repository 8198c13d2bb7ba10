import { Paper, SimpleGrid, Stack } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useLocation } from "wouter";
import { describePlace } from "../../features/incidents/describe-rough.ts";
import { describeTransport } from "../../features/incidents/describe-transport.ts";
import { describeJobs } from "../../features/queue/describe-jobs.ts";
import { type Fold, type Row as QueueRow, type Section as QueueSection, rowsOf } from "../../features/queue/queue.ts";
import { stagesIn } from "../../features/queue/stages.ts";
import { useReplayUrl } from "../../live/replay.ts";
import { useWorld } from "../../live/store.ts";
import { useNow } from "../../live/useNow.ts";
import { useLookups } from "../../server/lookups.ts";
import { CallBadge, DoneBadge, PriorityBadge, SurgeBadge } from "../../ui/badges.tsx";
import { joinDetails } from "../../ui/format.ts";
import { Row, Rows, Section } from "../../ui/Section.tsx";
import { useTimeFormat } from "../../ui/time.tsx";

/** Lists what is open. An action that is held or planned is listed too where its incident has others, or is folded. */
export function OpenWork({ sections, folds }: { sections: QueueSection[]; folds: Fold[] }) {
  const { t } = useTranslation();
  const [, navigate] = useLocation();
  const replayUrl = useReplayUrl();
  const stageOf = stagesIn(useWorld(), useLookups(), useNow(5));
  const all = [...rowsOf(sections), ...folds.flatMap(({ rows }) => rows)];
  const inStage = (stage: "held" | "planned"): QueueRow[] =>
    all.flatMap((row) =>
      "incident" in row
        ? row.actions
            .filter((action) => stageOf(action) === stage)
            .map((action) => ({ ...row, key: `action ${action.id}`, action, stage, priority: action.priority }))
        : [],
    );
  const lists = {
    open: rowsOf(sections.filter(({ name }) => name !== "held" && name !== "planned")),
    held: inStage("held"),
    promised: inStage("planned"),
  };
  const surges = folds.map(({ surge, rows }) => (
    <Row
      key={surge.id}
      icon={<SurgeBadge />}
      title={surge.name}
      detail={describeJobs(rows, t)}
      onSelect={() => navigate(replayUrl("/", [["surge", String(surge.id)]]))}
    />
  ));

  const urgentCount = sections.find(({ name }) => name === "urgent")?.rows.length ?? 0;
  const list = (name: keyof typeof lists) => (
    <Paper withBorder p="sm">
      <Section title={t(`shift.${name}`)}>
        <Rows empty={t("shift.nothing")}>
          {lists[name]
            .map((row) => <WorkRow key={row.key} row={row} />)
            .toSpliced(urgentCount, 0, ...(name === "open" ? surges : []))}
        </Rows>
      </Section>
    </Paper>
  );

  return (
    <SimpleGrid cols={{ sm: 2 }} style={{ alignItems: "start" }}>
      {list("open")}
      <Stack>
        {list("promised")}
        {list("held")}
      </Stack>
    </SimpleGrid>
  );
}

function WorkRow({ row }: { row: QueueRow }) {
  const { t } = useTranslation();
  const { titleOf } = useLookups();
  const { compactTime } = useTimeFormat();
  const [, navigate] = useLocation();
  const replayUrl = useReplayUrl();
  const show = (name: string, id: number) => () => navigate(replayUrl("/", [[name, String(id)]]));
  const icon = row.priority ? <PriorityBadge priority={row.priority} /> : "call" in row ? <CallBadge /> : <DoneBadge />;
  if ("call" in row) {
    const title = titleOf({ ...row.call, title: null }) || t("call.untyped");
    return (
      <Row
        icon={icon}
        title={title}
        detail={row.call.address}
        aside={t("queue.unprocessed")}
        onSelect={show("call", row.call.id)}
      />
    );
  }

  const { incident, action, stage } = row;
  const states = {
    waiting: t("queue.pending"),
    inProgress: t("queue.inProgress"),
    onRound: t("round.title"),
    held: action?.heldUntil ? t("hold.heldUntil", { time: compactTime(action.heldUntil) }) : t("hold.untilReleased"),
    planned: action?.plannedAt && t("shift.sendAt", { time: compactTime(action.plannedAt) }),
  };
  return (
    <Row
      icon={icon}
      title={`#${incident.id} ${titleOf(incident)}`}
      detail={joinDetails(
        describePlace(incident, t),
        stage === "held" && action?.holdReason,
        action && describeTransport(action, t, compactTime),
        incident.dispatcher && t("shift.lookedAfterBy", { name: incident.dispatcher }),
      )}
      aside={stage ? states[stage] : t("queue.toClose")}
      onSelect={show("incident", incident.id)}
    />
  );
}
