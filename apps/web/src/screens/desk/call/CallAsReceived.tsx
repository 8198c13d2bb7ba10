import type { Call, Statement } from "@gripboard/contract";
import { Stack, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { ClosedDetails } from "../../../features/access/ClosedDetails.tsx";
import {
  describeCaller,
  describeFacts,
  describeSource,
  describeStatement,
} from "../../../features/incidents/describe-facts.ts";
import { useLookups } from "../../../server/lookups.ts";
import { Facts } from "../../../ui/Facts.tsx";
import { addressOrCoordinates } from "../../../ui/format.ts";
import { useTimeFormat } from "../../../ui/time.tsx";

/** Shows a call as it was received, and what was added to it. `brief` leaves out what the call form already shows. */
export function CallAsReceived({ call, statements, brief }: { call: Call; statements: Statement[]; brief?: boolean }) {
  const { t } = useTranslation();
  const lookups = useLookups();
  const { day, time } = useTimeFormat();
  return (
    <>
      <ClosedDetails subject={{ callId: call.id }} isClosed={!call.incidentId && call.description === undefined} />
      <Facts
        facts={[
          [t("call.received"), !brief && `${day(call.receivedAt)}, ${time(call.receivedAt)}`],
          [t("fields.originator"), describeSource(call, lookups)],
          [t("fields.address"), !brief && addressOrCoordinates(call)],
          [t("fields.callType"), !brief && lookups.label("call-types", call.type)],
          [t("fields.description"), call.description],
          [t("fields.caller"), describeCaller(call.caller)],
          ...describeFacts(call, t, lookups),
        ]}
      />
      {statements
        .filter(({ callId }) => callId === call.id)
        .map((statement) => (
          <Stack
            key={statement.id}
            gap={2}
            my={4}
            px="xs"
            py={4}
            bg={statement.source === "repeat" ? "var(--warning)" : "var(--sunken)"}
            bdrs="sm"
          >
            <Text size="xs" fw={600}>
              {t(`call.statements.${statement.source}`, { name: statement.author, time: time(statement.observedAt) })}
            </Text>
            <Facts facts={describeStatement(statement, t, lookups)} />
          </Stack>
        ))}
    </>
  );
}
