import type { ActionDetails, NewAction, ValueOf } from "@gripboard/contract";
import type { Db } from "../../platform/database/sql.ts";
import { checkChoice, chooseValue, getValue } from "../../platform/lookups/queries.ts";
import { badField } from "../../platform/refusal.ts";

/** `path` is the action's position in the request, so that an error can name the field. */
export async function checkAction(db: Db, action: NewAction, path: string): Promise<ValueOf<"action-kinds">> {
  const kind = await chooseValue(db, "action-kinds", action.kind, `${path}kind`);
  await checkDetails(db, kind, action, path);
  checkTransport(action, path);
  return kind;
}

export function checkTransport({ destination, appointmentAt, plannedAt }: ActionDetails, path = ""): void {
  if (Boolean(destination) !== Boolean(appointmentAt))
    throw badField(path + (destination ? "appointmentAt" : "destination"), "transport-needs-both");
  if (appointmentAt && !plannedAt) throw badField(`${path}plannedAt`, "missing");
}

export async function checkDetails(db: Db, kind: ValueOf<"action-kinds">, details: ActionDetails, path = "") {
  const ofKind = { kind: kind.code };
  if (details.diagnosis && !kind.takesDiagnosis) throw badField(`${path}diagnosis`, "action-has-no-diagnosis", ofKind);
  if (details.addressKind && !kind.takesAddressKind)
    throw badField(`${path}addressKind`, "action-has-no-address-kind", ofKind);
  await checkChoice(db, "address-kinds", details.addressKind, `${path}addressKind`);

  for (const [index, { type }] of (details.needs ?? []).entries()) {
    const { service } = await chooseValue(db, "team-types", type, `${path}needs.${index}.type`);
    if (service !== kind.service) throw badField(`${path}needs.${index}.type`, "action-takes-own-teams", ofKind);
  }

  if (!details.priority) return;
  const chosen = await chooseValue(db, "priorities", details.priority, `${path}priority`);
  const { scale } = await getValue(db, "priorities", kind.defaultPriority);
  if (chosen.scale !== scale)
    throw badField(`${path}priority`, "action-takes-other-priorities", { ...ofKind, priority: kind.defaultPriority });
}
