import type { ActionDetails, Instant, Point } from "@gripboard/contract";
import { useTranslation } from "react-i18next";
import { AddressField } from "../../../features/addresses/AddressField.tsx";
import type { AddressValue } from "../../../features/addresses/address-value.ts";
import { useRead } from "../../../server/useRead.ts";
import { ErrorAlert } from "../../../ui/Loaded.tsx";
import { Notice } from "../../../ui/Notice.tsx";
import { TimeField } from "../../../ui/TimeField.tsx";
import { useTimeFormat } from "../../../ui/time.tsx";

/** The ambulance services' priority for a transport that was booked. */
export const TRANSPORT_PRIORITY = "B";

export type Transport = { destination: AddressValue; appointmentAt: Instant | null };

export const transportOf = ({
  destination,
  appointmentAt = null,
}: Pick<ActionDetails, keyof Transport> = {}): Transport => ({
  destination: destination ?? { address: "", location: null },
  appointmentAt,
});

export const destinationOf = ({ address, location }: AddressValue) => location && { address, location };

type Props = { pickUp: Point | null; value: Transport; onChange(changes: Partial<Transport>): void };

export function TransportFields({ pickUp, value: { destination, appointmentAt }, onChange }: Props) {
  const { t } = useTranslation();
  const { compactTime } = useTimeFormat();
  const query = {
    from: String(pickUp?.coordinates),
    to: String(destination.location?.coordinates),
    appointmentAt: appointmentAt ?? "",
  };
  const plan = useRead(
    "planTransport",
    { query },
    { enabled: Boolean(pickUp && destination.location && appointmentAt) },
  );
  return (
    <>
      <AddressField
        secondLabel={t("fields.destination")}
        value={destination}
        onChange={(place) => onChange({ destination: place })}
      />
      <TimeField
        label={t("fields.appointmentAt")}
        value={appointmentAt}
        onChange={(at) => onChange({ appointmentAt: at })}
      />
      {plan.data && (
        <Notice>
          {t("transport.plan", { send: compactTime(plan.data.sendAt), pickUp: compactTime(plan.data.pickUpAt) })}
        </Notice>
      )}
      <ErrorAlert error={plan.error} />
    </>
  );
}
