import type { LonLat } from "@gripboard/contract";
import { parseDecimal } from "../input/values.ts";
import type { VehicleData } from "./ecall.ts";

/** What a phone, a network or a vehicle says about where a caller is. Whatever it doesn't know is null. */
export type CallerMessage = {
  source: "aml" | "els" | "pidf-lo" | "ecall";
  location: LonLat | null;
  /** The caller is within this distance of the location, as sure as the sender usually is. */
  radiusM: number | null;
  /** The ring that holds the caller, if that is no circle. */
  ring: LonLat[] | null;
  observedMs: number | null;
  /** A street address, as it would be typed into a search. */
  address: string | null;
  floor: string | null;
  /** The building, the room and any landmark. */
  remark: string | null;
  number: string | null;
  imei: string | null;
  vehicle: VehicleData | null;
};

export const messageFrom = (source: CallerMessage["source"], known: Partial<CallerMessage> = {}): CallerMessage => ({
  source,
  location: null,
  ring: null,
  observedMs: null,
  address: null,
  floor: null,
  remark: null,
  number: null,
  imei: null,
  vehicle: null,
  ...known,
  radiusM: (known.location && known.radiusM) || null,
});

const MAX_RADIUS_M = 1_000_000;

/** Senders write 0 or a letter for a distance that they don't know. */
export function distanceIn(text: unknown): number | null {
  const metres = parseDecimal(text);
  return metres > 0 && metres <= MAX_RADIUS_M ? metres : null;
}

/** The last of an IMEI's 15 digits is a check digit, which not every sender includes. */
export function imeiIn(text: string | null | undefined): string | null {
  const digits = /^\d{14}/.exec(text?.trim() ?? "")?.[0];
  return digits && Number(digits) > 0 ? digits : null;
}
