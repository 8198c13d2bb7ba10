import type { Action, Instant } from "@gripboard/contract";
import type { TFunction } from "i18next";
import { addressOrCoordinates } from "../../ui/format.ts";

/** Where a planned transport goes, and when it must be there. */
export const describeTransport = (
  { destination, appointmentAt }: Action,
  t: TFunction,
  format: (at: Instant) => string,
): string | null =>
  destination && appointmentAt
    ? t("transport.summary", { place: addressOrCoordinates(destination), time: format(appointmentAt) })
    : null;
