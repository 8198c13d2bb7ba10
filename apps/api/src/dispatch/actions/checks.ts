import type { ActionDetails, NewAction, ValueOf } from "@gripboard/contract";
import type { Db } from "../../platform/database/sql.ts";
import { checkChoice, chooseValue, getValue } from "../../platform/lookups/queries.ts";
import { badField } from "../../platform/refusal.ts";

/** `path` says where in the request the action stands, for the error's sake. */
export async function checkAction(db: Db, action: NewAction, path: string): Promise<ValueOf<"action-kinds">> {
  const kind = await chooseValue(db, "action-kinds", action.kind, `${path}kind`);
  await checkDetails(db, kind, action, path);
  return kind;
}

export async function checkDetails(db: Db, kind: ValueOf<"action-kinds">, details: ActionDetails, path = "") {
  const refuse = (field: string, fault: string) => badField(path + field, `An action of kind ${kind.code} ${fault}`);
  if (details.diagnosis && !kind.takesDiagnosis) throw refuse("diagnosis", "has no diagnosis");
  if (details.addressKind && !kind.takesAddressKind) throw refuse("addressKind", "has no kind of address");
  await checkChoice(db, "address-kinds", details.addressKind, `${path}addressKind`);

  for (const [index, { type }] of (details.needs ?? []).entries()) {
    const { service } = await chooseValue(db, "team-types", type, `${path}needs.${index}.type`);
    if (service !== kind.service) throw refuse(`needs.${index}.type`, "takes teams of its own service");
  }

  if (!details.priority) return;
  const chosen = await chooseValue(db, "priorities", details.priority, `${path}priority`);
  const { scale } = await getValue(db, "priorities", kind.defaultPriority);
  if (chosen.scale !== scale) throw refuse("priority", `takes priorities like ${kind.defaultPriority}`);
}
