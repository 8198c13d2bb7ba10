import type { CallerFix, Instant } from "@gripboard/contract";
import { instantAt, pointAt } from "@gripboard/contract";
import type { CallerMessage } from "@gripboard/formats";
import type { AddressServices } from "../../geo/addresses/gazetteer.ts";
import { placeIfCertain } from "../../geo/addresses/search.ts";
import { earliest } from "../../platform/clock.ts";
import type { Db } from "../../platform/database/sql.ts";
import type { Services } from "../../platform/services.ts";
import { locatePhoneCall } from "../phones/commands.ts";
import { heldSince } from "../phones/queries.ts";

/** A message without a position or an address gives no fix, so it never replaces one. */
export async function fixOf(
  services: AddressServices,
  message: CallerMessage,
  now: Instant,
): Promise<CallerFix | null> {
  const { source, location, radiusM, ring, address, floor, remark, observedMs } = message;
  if (!location && !address) return null;
  return {
    source,
    location: location ? pointAt(location) : ((await placeIfCertain(services, address ?? "")) ?? null),
    radiusM,
    outline: ring && { type: "Polygon", coordinates: [ring] },
    address,
    floor,
    remark,
    observedAt: observedMs ? earliest(instantAt(observedMs), now) : now,
  };
}

type Phone = { key: string | null; imei?: string | null };

/**
 * Holds a fix for a call that may still come, and gives it to the phone call that is there. A phone that doesn't know
 * its own number is known by its IMEI, from a message that has both.
 */
export async function holdFix({ db, clock, write }: Services<"db" | "clock" | "write">, phone: Phone, fix: CallerFix) {
  const now = instantAt(clock());
  const { imei = null } = phone;
  if (!phone.key && !imei) return;
  await db("heldFixes").insert({ callerKey: phone.key, imei, fix, receivedAt: now });
  const ofHandset = () => db("heldFixes").whereRaw("imei = ?", [imei]).where("receivedAt", ">", heldSince(now));
  const [key = null] = phone.key
    ? [phone.key]
    : await ofHandset().whereNotNull("callerKey").orderBy("id", "desc").pluck("caller_key");
  if (!key) return;
  if (imei) await ofHandset().whereNull("callerKey").update({ callerKey: key });

  // Under the lock, a phone call either is there already or will find the fix when it comes.
  await write(null, (tx) => locatePhoneCall(tx, key), { isUrgent: true });
}

export const eraseOldFixes = (db: Db, now: Instant) =>
  db("heldFixes").where("receivedAt", "<=", heldSince(now)).delete();
