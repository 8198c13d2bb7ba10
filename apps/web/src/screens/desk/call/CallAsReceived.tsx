import type { Call } from "@gripboard/contract";
import { useTranslation } from "react-i18next";
import { describeCaller, describeFacts, describeSource } from "../../../features/incidents/describe-facts.ts";
import { useLookups } from "../../../server/lookups.ts";
import { Facts } from "../../../ui/Facts.tsx";
import { addressOrCoordinates } from "../../../ui/format.ts";
import { useTimeFormat } from "../../../ui/time.tsx";

/** Shows a call as it was received. `brief` leaves out what the call form already shows. */
export function CallAsReceived({ call, brief }: { call: Call; brief?: boolean }) {
  const { t } = useTranslation();
  const lookups = useLookups();
  const { day, time } = useTimeFormat();
  return (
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
  );
}
