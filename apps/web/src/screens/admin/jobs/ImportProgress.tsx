import type { Id } from "@gripboard/contract";
import { Group, Progress, Stack, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { CancelJobButton } from "./CancelJobButton.tsx";

/** There is no job until the whole file has reached the server. */
export type ImportUnderWay = { fraction: number; jobId?: Id };

export function ImportProgress({ fraction, jobId }: ImportUnderWay) {
  const { t } = useTranslation();
  return (
    <Stack gap={4}>
      <Group gap="sm" wrap="nowrap" mih="1.75rem">
        <Progress flex={1} value={fraction * 100} aria-label={t("admin.import")} />
        {jobId && <CancelJobButton id={jobId} />}
      </Group>
      <Text size="sm" c="dimmed">
        {t(jobId ? "jobs.goesOn" : "jobs.sending")}
      </Text>
    </Stack>
  );
}
