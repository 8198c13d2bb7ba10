import type { InputOf, TimelineMark } from "@gripboard/contract";
import { getSurvivor } from "../../dispatch/incidents/queries.ts";
import { type Db, rowsOf } from "../../platform/database/sql.ts";
import { seesPrivate } from "../../platform/journal/privacy.ts";
import type { Reader } from "../../platform/journal/reader.ts";

const MAX_MARKS_PER_KIND = 500;

export async function listMarks(
  db: Db,
  { from, to, incidentId }: InputOf<"listMarks">["query"],
  reader: Reader,
): Promise<TimelineMark[]> {
  const only = incidentId ? (await getSurvivor(db, incidentId)).id : null;
  const latestBy = (time: string) =>
    `${time} between :from and :to and (:only::integer is null or incident_id = :only) order by ${time} desc limit ${MAX_MARKS_PER_KIND}`;
  const marks = await rowsOf<TimelineMark>(
    db,
    `(select 'call' as kind, id, received_at as at,
        (select min(recorded_at) from journal where entity = 'call' and entity_id = calls.id) as recorded_at,
        incident_id, type as call_type, null::integer as grip_level, null as text
      from calls where ${latestBy("received_at")})
     union all (select 'grip', id, observed_at, recorded_at, incident_id, null, grip_level, reason
      from classifications where grip_level is not null and ${latestBy("observed_at")})
     union all (select 'decision', id, observed_at, recorded_at, incident_id, null, null, text
      from notes where kind = 'decision' and ${latestBy("observed_at")})
     order by at, id`,
    { from, to, only },
  );
  return marks.map((mark) =>
    mark.kind === "decision" && !seesPrivate(reader, mark.incidentId) ? { ...mark, text: null } : mark,
  );
}
