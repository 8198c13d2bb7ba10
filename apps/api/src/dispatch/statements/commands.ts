import { isDeepStrictEqual } from "node:util";
import type { Call, Facts, Id, Incident, Instant, NewAction, Statement } from "@gripboard/contract";
import { factsOf } from "@gripboard/contract";
import { latest } from "../../platform/clock.ts";
import type { Db } from "../../platform/database/sql.ts";
import { hasValue } from "../../platform/journal/changes.ts";
import { lastChangeAt } from "../../platform/journal/queries.ts";
import { selectEntities } from "../../platform/journal/tables.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import type { FactSource } from "../incidents/consolidate.ts";

type Subject = Pick<Statement, "callId" | "incidentId" | "dismissed">;

export type StatementContent = FactSource &
  Partial<Pick<Statement, "source" | "caller" | "diagnosis" | "formerType" | "formerLocation" | "formerAddress">>;

export const aboutCall = ({ id, incidentId, state }: Call): Subject => ({
  callId: id,
  incidentId,
  dismissed: state === "dismissed",
});

export const aboutIncident = ({ id }: Incident): Subject => ({ callId: null, incidentId: id, dismissed: false });

export const statementsOf = (db: Db, callId: Id) => selectEntities(db, "statement").where({ callId });

/** The facts that none of the `earlier` reports gave in the same way. */
export function newFacts(given: FactSource, earlier: FactSource[]): Facts {
  const isNew = ([field, value]: [string, unknown]) =>
    !earlier.some((report) => isDeepStrictEqual(Reflect.get(factsOf(report), field), value));
  return factsOf(Object.fromEntries(Object.entries(factsOf(given)).filter(isNew)));
}

/** Stores a statement, unless it says nothing. */
export async function recordStatement(tx: Tx, subject: Subject, content: StatementContent, at: Instant): Promise<void> {
  const { source = "desk", caller = null, diagnosis = null, formerType, formerLocation, formerAddress } = content;
  const said = { ...factsOf(content), caller, diagnosis, formerType, formerLocation, formerAddress };
  if (!Object.values(said).some(hasValue)) return;
  const author = tx.sender.system ?? (await tx.author()).author;
  await tx.create("statement", "statement.made", { ...subject, ...said, source, author, observedAt: at }, at);
}

/** Takes a call's statements to where the call now is: an incident, the queue, or among the dismissed. */
export async function followCall(tx: Tx, call: Call, at: Instant): Promise<void> {
  const { incidentId, dismissed } = aboutCall(call);
  for (const { id } of await statementsOf(tx.db, call.id)) {
    const since = latest(at, await lastChangeAt(tx.db, "statement", id, "incidentId"));
    if (dismissed) await tx.change("statement", "statement.dismissed", id, { dismissed }, since);
    else await tx.change("statement", "statement.moved", id, { incidentId }, since);
  }
}

/** Notes which call the diagnoses of some actions came with, so that they go with that call when it is moved. */
export async function recordDiagnoses(tx: Tx, callId: Id, actions: NewAction[], at: Instant): Promise<void> {
  for (const { diagnosis } of actions.filter((action) => action.diagnosis)) {
    const isKnown = (await statementsOf(tx.db, callId)).some((statement) => statement.diagnosis === diagnosis);
    if (!isKnown) await recordStatement(tx, aboutCall(await tx.get("call", callId)), { diagnosis }, at);
  }
}
