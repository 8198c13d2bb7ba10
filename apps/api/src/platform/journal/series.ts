import type { EntityName, Instant } from "@gripboard/contract";
import { ENTITIES, ENTITY_NAMES } from "@gripboard/contract";
import type { Db } from "../database/sql.ts";
import { tableOf } from "./tables.ts";
/** The entities whose newest sample is the current value, such as counts and areas. */
export const SERIES_NAMES = ENTITY_NAMES.filter((name) => ENTITIES[name].series);

/** Selects the ids of the samples that report on the same thing as this one, if it is a sample. */
export function sameSeries(db: Db, name: EntityName, sample: object) {
  const { series } = ENTITIES[name];
  const shared = series && ["incidentId", ...series].map((field) => [field, Reflect.get(sample, field)]);
  return shared && db(tableOf(name)).select("id").where(Object.fromEntries(shared));
}

export const hasLaterSample = async (db: Db, name: EntityName, sample: object, at: Instant): Promise<boolean> =>
  Boolean(await sameSeries(db, name, sample)?.where("observedAt", ">", at).first());
