import type { BodyOf, Id, Instant, PhoneCall } from "@gripboard/contract";
import { beganAt, bestFix, callerKey, instantAt } from "@gripboard/contract";
import { DAY_MS } from "@gripboard/temporal";
import { earliest } from "../../platform/clock.ts";
import { selectEntities } from "../../platform/journal/tables.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { checkChoice } from "../../platform/lookups/queries.ts";
import { Refusal } from "../../platform/refusal.ts";
import { heldFixOf, isCurrent, phoneCallsFrom } from "./queries.ts";

type PhoneEvent = BodyOf<"postPhoneEvent">;

const TIME_OF = { ringing: "rangAt", answered: "answeredAt", ended: "hungUpAt" } as const;

/** A phone system may restart its counter, so an id only names a call for this long. */
const ID_REUSED_AFTER_MS = DAY_MS;

/** The state follows from all that is known, so the order of the events doesn't matter. */
function stateOf({ state, answeredAt, hungUpAt, doneAt }: Omit<PhoneCall, "id">): PhoneCall["state"] {
  if (answeredAt) return hungUpAt || doneAt ? "ended" : "answered";
  return state === "ringing" && hungUpAt ? "abandoned" : state;
}

/** Of two times for one event the earlier holds. Only an answer moves a call to another desk. */
function withEvent(call: Omit<PhoneCall, "id">, event: PhoneEvent, at: Instant, now: Instant) {
  const time = TIME_OF[event.state];
  const isAtNewDesk = event.state === "answered" && at >= (call.answeredAt ?? at);
  const next = {
    ...call,
    [time]: earliest(call[time] ?? at, at),
    number: (!callerKey(call.number) && callerKey(event.number) && event.number) || call.number,
    desk: (isAtNewDesk ? event.desk || call.desk : call.desk || event.desk) || null,
  };
  const state = stateOf(next);
  return { ...next, state, doneAt: call.doneAt ?? (state === "ended" ? now : null) };
}

const NEW_CALL = {
  state: "ringing",
  number: null,
  desk: null,
  fix: null,
  rangAt: null,
  answeredAt: null,
  hungUpAt: null,
  doneAt: null,
  closeReason: null,
} as const;

export async function recordPhoneEvent(tx: Tx, event: PhoneEvent): Promise<{ id: Id }> {
  const { phoneCallId } = event;
  // A wrong clock must not get a call refused.
  const at = earliest(event.observedAt ?? tx.arrivedAt, tx.now);
  const withThisId = await selectEntities(tx.db, "phoneCall")
    .where({ phoneCallId })
    .where("startedAt", ">", instantAt(Date.parse(tx.now) - ID_REUSED_AFTER_MS));
  // A call that is over and was from another number is another call.
  const eventKey = callerKey(event.number);
  const known = withThisId.findLast(
    ({ number, hungUpAt }) => !hungUpAt || !eventKey || (callerKey(number) ?? eventKey) === eventKey,
  );
  const fields = withEvent(known ?? { ...NEW_CALL, phoneCallId, startedAt: tx.now }, event, at, tx.now);
  const key = callerKey(fields.number);
  const fix = fields.fix ?? (await heldFixOf(tx.db, key, tx.now));

  if (known) await tx.edit("phoneCall", "phoneCall.changed", known, { ...fields, fix });
  const { id } = known ?? (await tx.create("phoneCall", "phoneCall.began", { ...fields, fix }));
  if (key && fields.state !== "ringing") await markReached(tx, key);
  return { id };
}

/** A caller who got through after giving up needs no call back. */
async function markReached(tx: Tx, key: string): Promise<void> {
  const abandoned = await phoneCallsFrom(tx.db, key).where({ state: "abandoned" });
  if (abandoned.length === 0) return;
  const [last] = await phoneCallsFrom(tx.db, key)
    .whereNotNull("answeredAt")
    .clearOrder()
    .orderBy("answeredAt", "desc")
    .limit(1);
  const wasAnsweredSince = ({ id, hungUpAt, rangAt, startedAt }: PhoneCall) => {
    const gaveUpAt = hungUpAt ?? rangAt ?? startedAt;
    return last?.answeredAt && (last.answeredAt === gaveUpAt ? last.id > id : last.answeredAt > gaveUpAt);
  };
  const calledBack = await phoneCallsFrom(tx.db, key).where({ state: "reached" });
  const wasCalledBackSince = (call: PhoneCall) => calledBack.some((other) => beganAt(other) > beganAt(call));
  for (const { id } of abandoned.filter((call) => wasAnsweredSince(call) || wasCalledBackSince(call)))
    await tx.change("phoneCall", "phoneCall.reached", id, { state: "reached", doneAt: tx.now });
}

/** An attempt that came after the one that the dispatcher saw stays in the list. */
export async function closePhoneCall(tx: Tx, id: Id, { reason = null }: BodyOf<"closePhoneCall">): Promise<void> {
  const call = await tx.get("phoneCall", id);
  if (call.state !== "abandoned") throw new Refusal("not-abandoned");
  await checkChoice(tx.db, "dismiss-reasons", reason, "reason");
  const others = await phoneCallsFrom(tx.db, callerKey(call.number)).where({ state: "abandoned" }).whereNot({ id });
  const state = reason ? "closed" : "reached";
  for (const attempt of [...others.filter((other) => beganAt(other) <= beganAt(call)), call])
    await tx.change("phoneCall", `phoneCall.${state}`, attempt.id, { state, doneAt: tx.now, closeReason: reason });
}

/** Gives the latest phone call from a number the best fix that is held for that number. */
export async function locatePhoneCall(tx: Tx, key: string): Promise<Id> {
  const call = (await phoneCallsFrom(tx.db, key).where(isCurrent(tx.now))).at(-1);
  const fix = call && bestFix([call.fix, await heldFixOf(tx.db, key, tx.now)]);
  if (call) await tx.edit("phoneCall", "phoneCall.located", call, { fix });
  return call?.id ?? 0;
}
