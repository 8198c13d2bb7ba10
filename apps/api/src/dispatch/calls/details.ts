import { isDeepStrictEqual } from "node:util";
import type { BodyOf, Call, Id, Instant, Point, Statement } from "@gripboard/contract";
import { addressNear } from "@gripboard/contract";
import { distanceM } from "@gripboard/temporal";
import { nearestAddress } from "../../geo/addresses/nearest.ts";
import { latest } from "../../platform/clock.ts";
import { changesIn, hasValue } from "../../platform/journal/changes.ts";
import { lastChangeAt } from "../../platform/journal/queries.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { checkChoice } from "../../platform/lookups/queries.ts";
import { Refusal } from "../../platform/refusal.ts";
import { addReports, checkFacts, toldAbout, toldWith } from "../incidents/facts.ts";
import type { StatementContent } from "../statements/commands.ts";
import { aboutCall, newFacts, recordStatement, statementsOf } from "../statements/commands.ts";
import { postponeReport } from "./postponed.ts";

type Details = BodyOf<"completeCall">;

/** A GPS receiver without a fix reports 0,0, which is treated as no location. */
export const usableLocation = (location: Point | null | undefined) =>
  location?.coordinates.some(Boolean) ? location : null;

export async function addressOf(tx: Tx, { address, location }: Details): Promise<string | null> {
  const place = usableLocation(location);
  return address || (place ? addressNear(await nearestAddress(tx.db, place)) : null);
}

export async function checkDetails(tx: Tx, details: Details): Promise<void> {
  await checkChoice(tx.db, "call-types", details.type, "type");
  await checkChoice(tx.db, "originators", details.originator, "originator");
  await checkFacts(tx.db, details);
}

const overwrites = (existing: object, given: object): boolean =>
  Object.entries(existing).some(([field, value]) => {
    const replacement: unknown = Reflect.get(given, field);
    return hasValue(value) && replacement !== undefined && !isDeepStrictEqual(value, replacement);
  });

export async function completeCall(tx: Tx, id: Id, given: Details): Promise<void> {
  const call = await tx.get("call", id);
  const details = { ...given, location: given.location && usableLocation(given.location), caller: undefined };
  if (overwrites(call, details) || overwrites(call.caller ?? {}, given.caller ?? {}))
    throw new Refusal("call-field-set");
  await addToCall(tx, id, given, "desk");
}

/** The values of `given` for the fields that `existing` has left empty. */
const fillingIn = <Given extends object>(existing: object, given: Given): Partial<Given> =>
  changesIn(
    given,
    Object.fromEntries(
      Object.entries(given).filter(([field, value]) => !hasValue(value) || hasValue(Reflect.get(existing, field))),
    ),
  );

/**
 * Fills in a call's empty fields, and keeps whatever else is new as a statement. A repeat from the call's own system
 * can also correct its place and type, and the statement then keeps the former ones.
 */
export async function addToCall(
  tx: Tx,
  id: Id,
  { observedAt, ...given }: BodyOf<"addToCall">,
  source: Statement["source"],
): Promise<void> {
  const call = await tx.get("call", id);
  const at = latest(tx.happenedAt(observedAt, "observedAt"), call.receivedAt, await lastChangeAt(tx.db, "call", id));
  await checkDetails(tx, { ...given, type: given.type === call.type ? null : given.type });
  const incident = call.incidentId ? await tx.get("incident", call.incidentId) : undefined;
  const toldBefore = incident ? await toldAbout(tx.db, incident) : [];
  const statements = await statementsOf(tx.db, id);
  const facts = newFacts(given, [call, ...statements]);

  const { type, originator } = given;
  const place = { location: usableLocation(given.location), address: await addressOf(tx, given) };
  const filledCaller = fillingIn(call.caller ?? {}, given.caller ?? {});
  const completion = {
    ...fillingIn(call, { type, originator, ...place, ...facts }),
    caller: Object.keys(filledCaller).length > 0 ? { ...call.caller, ...filledCaller } : undefined,
  };
  await tx.edit("call", "call.completed", call, completion, at);

  const completed = await tx.get("call", id);
  const isOtherCaller = [completed, ...statements].every(
    ({ caller }) => !caller || overwrites(caller, given.caller ?? {}),
  );
  const statement = {
    ...newFacts(facts, [completed]),
    ...(source === "repeat" && (await correctCall(tx, completed, given, at))),
    caller: given.caller && completed.caller && isOtherCaller ? given.caller : null,
    source,
  };
  await recordStatement(tx, aboutCall(completed), statement, at);
  if (!incident || (await toldWith(tx.db, [completed], incident.type)).length === 0) return;
  const consolidate = () => addReports(tx, incident, [facts], toldBefore, at);
  if (source === "desk") await consolidate();
  else if (!(await tx.unlessLocked(consolidate))) await postponeReport(tx, id, facts);
}

/** A location is stored with nine decimals, so the same one can come back a little different. */
const SAME_PLACE_M = 1;

async function correctCall(tx: Tx, call: Call, given: Details, at: Instant): Promise<StatementContent> {
  const location = usableLocation(given.location);
  const hasMoved =
    location && call.location && distanceM(location.coordinates, call.location.coordinates) > SAME_PLACE_M;
  const changes = changesIn(
    {
      type: given.type ?? undefined,
      location: hasMoved ? location : undefined,
      address: hasMoved ? await addressOf(tx, given) : given.address || undefined,
    },
    call,
  );
  await tx.edit("call", "call.corrected", call, changes, at);
  return {
    formerType: changes.type ? call.type : null,
    formerLocation: hasMoved ? call.location : null,
    formerAddress: hasMoved || changes.address ? call.address : null,
  };
}
