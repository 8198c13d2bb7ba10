import { locationOfLatLon } from "../coordinates/lat-lon.ts";
import { FormatError, truncatedFile } from "../format-error.ts";
import { plausibleMs } from "../time/iso-time.ts";
import { type CallerMessage, messageFrom } from "./caller-message.ts";

/* The minimum set of data (MSD) of an eCall, versions 2 and 3 of EN 15722. It is ASN.1 in unaligned PER. */

const CATEGORIES = "M1 M2 M3 N1 N2 N3 L1e L2e L3e L4e L5e L6e L7e O R S T G SA SB SC SD".split(" ");
const CATEGORIES_OF_VERSION_2 = 13;
const VIN_CHARACTERS = "0123456789ABCDEFGHJKLMNPRSTUVWXYZ";
const VIN_LENGTH = 17;
const FUELS = ["petrol", "diesel", "cng", "lpg", "electric", "hydrogen", "other"] as const;
const MILLIARCSECONDS_PER_DEGREE = 3_600_000;
const UNKNOWN_BYTE = 255;

export type VehicleData = {
  isAutomatic: boolean;
  isTest: boolean;
  isPositionTrusted: boolean;
  /** The European vehicle category, such as M1 for a car. */
  category: string | null;
  vin: string;
  fuels: (typeof FUELS)[number][];
  headingDeg: number | null;
  occupants: number | null;
};

/** Reads bits, the highest of each byte first. */
class Bits {
  #position = 0;

  constructor(private readonly bytes: Uint8Array) {}

  number(count: number): number {
    if (this.#position + count > this.bytes.length * 8) throw truncatedFile();
    let value = 0;
    for (const end = this.#position + count; this.#position < end; this.#position++)
      value = value * 2 + (((this.bytes[this.#position >> 3] ?? 0) >> (7 - (this.#position & 7))) & 1);
    return value;
  }

  flag = (): boolean => this.number(1) === 1;

  /** A length takes one byte, or two from 128. */
  length = (): number => this.number(this.flag() ? 15 : 7) & 0x3fff;

  /** Passes over the fields that a later edition has added to a sequence. */
  skipAdditions(): void {
    const present = Array.from({ length: this.number(7) + 1 }, this.flag).filter(Boolean);
    for (const _ of present) this.number(this.length() * 8);
  }
}

function readCategory(bits: Bits, version: number): string | null {
  const isAddedLater = bits.flag();
  const index = bits.number(isAddedLater ? 7 : version === 2 ? 4 : 5);
  return isAddedLater || (version === 2 && index >= CATEGORIES_OF_VERSION_2) ? null : (CATEGORIES[index] ?? null);
}

/** One bit for each fuel says whether it is mentioned, and each one that is mentioned then has a bit for its value. */
function readFuels(bits: Bits): VehicleData["fuels"] {
  const hasAdditions = bits.flag();
  const fuels = FUELS.filter(bits.flag).filter(bits.flag);
  if (hasAdditions) bits.skipAdditions();
  return fuels;
}

export function readEcall(bytes: Uint8Array): CallerMessage {
  const bits = new Bits(bytes);
  const version = bits.number(8);
  if (version !== 2 && version !== 3) throw new FormatError("file-unknown-version", { format: "eCall MSD", version });
  if (bits.length() > bytes.length) throw truncatedFile();
  // These three bits announce additions, which come after everything that is read here.
  bits.number(3);
  const recentLocations = version === 2 ? bits.number(1) + bits.number(1) : 2;
  const hasOccupants = bits.flag();
  const _messageNumber = bits.number(8);
  const isAutomatic = bits.flag();
  const isTest = bits.flag();
  const isPositionTrusted = bits.flag();
  const category = readCategory(bits, version);
  const vin = Array.from({ length: VIN_LENGTH }, () => VIN_CHARACTERS[bits.number(6)] ?? "?").join("");
  const fuels = readFuels(bits);
  const observedMs = plausibleMs(bits.number(32) * 1000);
  const readDegrees = () => (bits.number(32) - 2 ** 31) / MILLIARCSECONDS_PER_DEGREE;
  // The value for an unknown position is out of range.
  const location = locationOfLatLon(readDegrees(), readDegrees());
  const headingDeg = bits.number(8) * 2;
  bits.number(recentLocations * 20);
  const occupants = hasOccupants ? bits.number(8) : UNKNOWN_BYTE;
  return messageFrom("ecall", {
    location,
    observedMs,
    vehicle: {
      isAutomatic,
      isTest,
      isPositionTrusted,
      category,
      vin,
      fuels,
      headingDeg: headingDeg < 360 ? headingDeg : null,
      occupants: occupants === UNKNOWN_BYTE ? null : occupants,
    },
  });
}
