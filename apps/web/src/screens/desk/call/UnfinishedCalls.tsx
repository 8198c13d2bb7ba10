import { Button, CloseButton, Group, Stack, Text } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { resumeCall, unfinishedCalls } from "../../../features/queue/new-call.ts";
import { useLookups } from "../../../server/lookups.ts";
import { useSession } from "../../../session/session.ts";
import { NO_DRAFT, storeDraft, valuesOf } from "../../../ui/draft.ts";
import { joinDetails } from "../../../ui/format.ts";
import { useTimeFormat } from "../../../ui/time.tsx";
import type { CallDraft } from "./draft.ts";

/** The new calls that the user began and didn't send. */
export function UnfinishedCalls() {
  const { t } = useTranslation();
  const { label } = useLookups();
  const { minute } = useTimeFormat();
  const userId = useSession().user.id;
  const [calls, setCalls] = useState(() => unfinishedCalls(userId));

  function discard(key: string): void {
    storeDraft(key, NO_DRAFT);
    setCalls(unfinishedCalls(userId));
  }

  return calls.map(({ key, touched, touchedAt }) => {
    const { address, type = null, description, callerPhone } = valuesOf<CallDraft>(touched);
    return (
      <Group key={key} role="status" gap={6} wrap="nowrap" px="xs" py={6} bg="var(--warning)" bdrs="sm">
        <Stack gap={0} flex={1} miw={0}>
          <Text size="sm" fw={600}>
            {t("call.unfinished", { time: touchedAt && minute(touchedAt) })}
          </Text>
          <Text size="xs" truncate>
            {joinDetails(address, label("call-types", type), description, callerPhone)}
          </Text>
        </Stack>
        <Button size="compact-sm" variant="default" flex="none" onClick={() => resumeCall(userId, key)}>
          {t("call.resume")}
        </Button>
        <CloseButton aria-label={t("call.discard")} title={t("call.discard")} onClick={() => discard(key)} />
      </Group>
    );
  });
}
