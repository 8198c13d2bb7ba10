import type { Inlet } from "@gripboard/contract";
import { inletName, instantAt } from "@gripboard/contract";
import type { Db } from "../../platform/database/sql.ts";
import { rowsOf } from "../../platform/database/sql.ts";
import type { Services } from "../../platform/services.ts";

/* An inlet is a kind of message that other systems post. Administrators see when each last worked. */

export async function noteArrival(
  { db, clock }: Services<"db" | "clock">,
  name: Inlet["name"],
  reason?: Inlet["reason"],
) {
  const at = instantAt(clock());
  await db("inlets")
    .insert({ name, ...(reason ? { failedAt: at, reason } : { workedAt: at }) })
    .onConflict("name")
    .merge();
}

export const listInlets = (db: Db): Promise<Inlet[]> =>
  rowsOf<Inlet>(
    db,
    `select name, worked_at, failed_at, reason from unnest(:names::text[]) with ordinality as known (name, place)
     left join inlets using (name) order by place`,
    { names: inletName.options },
  );
