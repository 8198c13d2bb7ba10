import { Anchor, Group, Progress, Stack, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import type { ImportUnderWay } from "../../../server/run-import.ts";
import { CancelJobButton } from "./CancelJobButton.tsx";

/** `note` takes the place of the words about the job, for a preview. */
export function ImportProgress({ fraction, jobId, note }: ImportUnderWay & { note?: string }) {
  const { t } = useTranslation();
  return (
    <Stack gap={4}>
      <Group gap="sm" wrap="nowrap" mih="1.75rem">
        <Progress flex={1} value={fraction * 100} aria-label={t("admin.import")} />
        <span className="figures">{Math.floor(fraction * 100)}%</span>
        {jobId && <CancelJobButton id={jobId} />}
      </Group>
      <Text size="sm" c="dimmed">
        {note ?? t(jobId ? "jobs.goesOn" : "jobs.sending")} {jobId && <JobsLink />}
      </Text>
    </Stack>
  );
}

export function JobsLink() {
  const { t } = useTranslation();
  return (
    <Anchor component={Link} href="~/admin/jobs" inherit underline="always">
      {t("jobs.link")}
    </Anchor>
  );
}
