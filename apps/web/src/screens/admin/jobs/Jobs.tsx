import type { BackgroundJob } from "@gripboard/contract";
import { ApiError } from "@gripboard/contract";
import { Badge, Group, Progress, Stack, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { describeError } from "../../../server/describe-error.ts";
import { useRead } from "../../../server/useRead.ts";
import { DataTable } from "../../../ui/DataTable.tsx";
import { joinDetails } from "../../../ui/format.ts";
import { Loaded } from "../../../ui/Loaded.tsx";
import { useTimeFormat } from "../../../ui/time.tsx";
import { Warnings } from "../imports/Rows.tsx";
import { CancelJobButton } from "./CancelJobButton.tsx";

const REFRESH_MS = 1000;

const COLOURS: Record<BackgroundJob["state"], string> = {
  receiving: "gray",
  waiting: "gray",
  running: "blue",
  done: "green",
  failed: "red",
  cancelled: "gray",
};

export function Jobs() {
  const { t } = useTranslation();
  const { dayAndTime } = useTimeFormat();
  const query = useRead("listJobs", {}, { everyMs: REFRESH_MS });
  return (
    <Stack gap="sm">
      <Text size="sm">{t("jobs.intro")}</Text>
      <Loaded query={query}>
        {({ items }) => (
          <DataTable
            rows={items}
            keyOf={({ id }) => id}
            columns={[
              { label: t("jobs.started"), cell: ({ createdAt }) => <OneLine>{dayAndTime(createdAt)}</OneLine> },
              {
                label: t("jobs.what"),
                cell: ({ importKind, name }) =>
                  joinDetails(importKind === "map" ? t("jobs.map") : t(`imports.kinds.${importKind}`), name),
              },
              { label: t("jobs.by"), cell: ({ startedBy }) => <OneLine>{startedBy}</OneLine> },
              {
                label: t("jobs.state"),
                cell: ({ state }) => (
                  <Badge color={COLOURS[state]} variant="light" tt="none" miw="max-content">
                    {t(`jobs.states.${state}`)}
                  </Badge>
                ),
              },
              { label: t("jobs.outcome"), cell: (job) => <Outcome job={job} /> },
              {
                label: t("common.cancel"),
                unlabelled: true,
                cell: ({ id, mayBeCancelled }) => mayBeCancelled && <CancelJobButton id={id} />,
              },
            ]}
            empty={t("jobs.none")}
          />
        )}
      </Loaded>
    </Stack>
  );
}

const OneLine = ({ children }: { children: string }) => <span style={{ whiteSpace: "nowrap" }}>{children}</span>;

function Outcome({ job: { state, progress, attempts, result, problem } }: { job: BackgroundJob }) {
  const { t, i18n } = useTranslation();
  if (problem) return describeError(new ApiError(problem));
  if (result) {
    const [imported, skipped] = [result.imported, result.skipped].map((count) => count.toLocaleString(i18n.language));
    return (
      <Stack gap={4}>
        {t("imports.done", { imported, skipped })}
        {result.warnings.length > 0 && (
          <details>
            <summary>{t("jobs.warnings", { count: result.warnings.length })}</summary>
            <Warnings warnings={result.warnings} />
          </details>
        )}
      </Stack>
    );
  }
  if (state === "cancelled") return t("jobs.stopped");
  if (state !== "running") return null;
  return (
    <Group gap="xs" wrap="nowrap">
      <Progress value={progress * 100} w="10rem" aria-label={t("jobs.states.running")} />
      <span className="figures">{Math.floor(progress * 100)}%</span>
      {attempts > 1 && (
        <Text size="sm" c="dimmed">
          {t("jobs.resumed")}
        </Text>
      )}
    </Group>
  );
}
