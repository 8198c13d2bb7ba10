import type { Call, Id } from "@gripboard/contract";
import { Alert, Button, Stack } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useWorld } from "../../live/store.ts";
import { useLookups } from "../../server/lookups.ts";
import { useRead } from "../../server/useRead.ts";
import { useMay } from "../../session/session.ts";
import { placeOf } from "../../ui/format.ts";
import { Pending } from "../../ui/Loaded.tsx";
import { Time } from "../../ui/time.tsx";
import { Facts, Panel } from "../Panel.tsx";
import { useSelection } from "../useSelection.ts";
import { CallForm } from "./CallForm.tsx";
import { describeCaller } from "./caller.ts";

export function CallPanel({ id }: { id: Id }) {
  const { t } = useTranslation();
  const mayDispatch = useMay("dispatch");
  const live = useWorld().call.get(id);
  const stored = useRead("getCall", { params: { id } }, { enabled: !live });
  const call = live ?? stored.data;
  if (call?.state === "unprocessed" && mayDispatch) return <CallForm call={call} />;
  return <Panel title={t("call.title")}>{call ? <CallAsReceived call={call} /> : <Pending query={stored} />}</Panel>;
}

function CallAsReceived({ call }: { call: Call }) {
  const { t } = useTranslation();
  const { label } = useLookups();
  const { select } = useSelection();
  const { incidentId, dismissReason } = call;
  return (
    <>
      {dismissReason && (
        <Alert role="status">{t("log.call.dismissed", { reason: label("dismiss-reasons", dismissReason) })}</Alert>
      )}
      {incidentId && (
        <Alert role="status">
          <Stack gap="xs" align="start">
            {t("call.taken", { incidentId })}
            <Button size="compact-sm" onClick={() => select({ incident: incidentId })}>
              {t("call.showIncident")}
            </Button>
          </Stack>
        </Alert>
      )}
      <Facts
        facts={[
          [t("call.received"), <Time key="time" at={call.receivedAt} />],
          [t("fields.address"), placeOf(call)],
          [t("fields.callType"), label("call-types", call.type)],
          [t("fields.description"), call.description],
          [t("fields.caller"), describeCaller(call.caller)],
        ]}
      />
    </>
  );
}
