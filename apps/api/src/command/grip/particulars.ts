import type { BodyOf, Id, ValueOf } from "@gripboard/contract";
import { incidentAndTimeSinceStart } from "../../dispatch/incidents/reporting.ts";
import { latest } from "../../platform/clock.ts";
import { lastChangeAt } from "../../platform/journal/queries.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { chooseValue, getValue } from "../../platform/lookups/queries.ts";
import { badField } from "../../platform/refusal.ts";

type Value = string | number | boolean;

export async function setParticulars(tx: Tx, id: Id, { values, observedAt }: BodyOf<"setParticulars">): Promise<void> {
  const { incident, at } = await incidentAndTimeSinceStart(tx, id, observedAt);
  const type = incident.disasterType ? await getValue(tx.db, "disaster-types", incident.disasterType) : undefined;
  const particulars = new Map(Object.entries(incident.particulars));
  for (const [code, value] of Object.entries(values)) {
    if (value === null || value === "") {
      particulars.delete(code);
      continue;
    }
    const path = `values.${code}`;
    const field = await chooseValue(tx.db, "disaster-fields", code, path);
    if (![type?.code, type?.parentCode].includes(field.disasterType)) {
      throw badField(path, "not-of-disaster-type");
    }
    await checkValue(tx, field, value, path);
    particulars.set(code, value);
  }
  // The new particulars build on the current ones, so the edit is never dated before their last change.
  const since = latest(at, await lastChangeAt(tx.db, "incident", incident.id, "particulars"));
  await tx.edit("incident", "incident.detailed", incident, { particulars: Object.fromEntries(particulars) }, since);
}

async function checkValue(tx: Tx, { code, form }: ValueOf<"disaster-fields">, value: Value, path: string) {
  if (form === "option") throw badField(path, "option-is-no-field");
  if (form === "number" && typeof value !== "number") throw badField(path, "expected-number");
  if (form === "yes-no" && typeof value !== "boolean") throw badField(path, "expected-boolean");
  if (form === "text" && typeof value !== "string") throw badField(path, "expected-text");
  if (form === "choice" && (await chooseValue(tx.db, "disaster-fields", String(value), path)).parentCode !== code) {
    throw badField(path, "not-an-option", { value: String(value) });
  }
}
