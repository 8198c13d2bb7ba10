import type { Action, BodyOf, Id, Incident, NewAction, ValueOf } from "@gripboard/contract";
import { releaseTeams } from "../assignments/commands.ts";
import type { Tx } from "../journal/tx.ts";
import { checkChoice, chooseValue, getValue } from "../lookups/queries.ts";
import { badField } from "../refusal.ts";
import { getOpenAction, serviceOf } from "./queries.ts";

type Details = BodyOf<"editAction">;

/** `path` says where in the request the action stands, for the error's sake. */
export async function raiseAction(tx: Tx, incident: Incident, action: NewAction, { at = tx.now, path = "" } = {}) {
  const kind = await chooseValue(tx.db, "action-kinds", action.kind, `${path}kind`);
  await checkDetails(tx, kind, action, path);
  return tx.create(
    "action",
    "action.raised",
    {
      incidentId: incident.id,
      kind: kind.code,
      priority: action.priority ?? kind.defaultPriority,
      state: "pending",
      addressKind: action.addressKind ?? null,
      diagnosis: action.diagnosis || null,
      raisedAt: at,
      endedAt: null,
      result: null,
    },
    at,
  );
}

export async function editAction(tx: Tx, id: Id, details: Details): Promise<void> {
  const action = await tx.get("action", id);
  await checkDetails(tx, await getValue(tx.db, "action-kinds", action.kind), details);
  await tx.edit("action", "action.edited", action, details);
}

async function checkDetails(tx: Tx, kind: ValueOf<"action-kinds">, details: Details, path = ""): Promise<void> {
  const refuse = (field: string, fault: string) => badField(path + field, `An action of kind ${kind.code} ${fault}`);
  if (details.diagnosis && !kind.takesDiagnosis) throw refuse("diagnosis", "has no diagnosis");
  if (details.addressKind && !kind.takesAddressKind) throw refuse("addressKind", "has no kind of address");
  await checkChoice(tx.db, "address-kinds", details.addressKind, `${path}addressKind`);
  if (!details.priority) return;

  const chosen = await chooseValue(tx.db, "priorities", details.priority, `${path}priority`);
  const { scale } = await getValue(tx.db, "priorities", kind.defaultPriority);
  if (chosen.scale !== scale) throw refuse("priority", `takes priorities like ${kind.defaultPriority}`);
}

export async function finishAction(tx: Tx, id: Id, code: string): Promise<Action> {
  const action = await getOpenAction(tx.db, id);
  const result = await chooseValue(tx.db, "action-results", code, "result");
  if (result.service && result.service !== (await serviceOf(tx.db, action))) {
    throw badField("result", `“${code}” is a result of another service`);
  }
  await releaseTeams(tx, action);
  return tx.change("action", "action.finished", id, { state: "finished", result: code, endedAt: tx.now });
}

export async function cancelAction(tx: Tx, id: Id): Promise<Action> {
  await releaseTeams(tx, await getOpenAction(tx.db, id));
  return tx.change("action", "action.cancelled", id, { state: "cancelled", endedAt: tx.now });
}
