import { phoneKey, type SearchResult } from "@gripboard/contract";
import type { RegionFilter } from "../../geo/regions/membership.ts";
import { type Db, rowsOf } from "../../platform/database/sql.ts";
import { type Reader, seesPrivate } from "../../platform/journal/privacy.ts";
import { allLabelsSql } from "../../platform/lookups/labels.ts";

const LIMIT = 8;
const MIN_PHONE_DIGITS = 4;

/** An incident whose number matches comes first, whatever its region. Then come open results, and then the newest. */
export function search(db: Db, text: string, reader: Reader, inRegion: RegionFilter): Promise<SearchResult[]> {
  const digits = /^[\d\s()+-]+$/.test(text) && seesPrivate(reader, null) ? phoneKey(text).replace(/^0+/, "") : "";
  return rowsOf(
    db,
    `with recursive numbered as (
       select id, merged_into_id from incidents where id = :number
       union select incidents.id, incidents.merged_into_id from incidents join numbered on incidents.id = numbered.merged_into_id
     ), phoned as (
       select *, caller ->> 'phone' as phone from calls
       where length(:digits::text) >= ${MIN_PHONE_DIGITS} and strpos(regexp_replace(caller ->> 'phone', '\\D', '', 'g'), :digits) > 0
     )
     select incident_id, call_id, open, title, type, address, started_at, phone from (
       select incidents.id as incident_id, null::integer as call_id, state = 'open' as open, title, type, address, started_at,
              (select min(phone) from phoned where incident_id = incidents.id) as phone,
              incidents.id in (select id from numbered) as by_number
       from incidents left join call_types on code = type
       where state <> 'merged' and (
         incidents.id in (select id from numbered) or (
           incidents.id in (select incident_id from phoned)
           or (select bool_and(strpos(lower(concat_ws(' ', title, address, district, ${allLabelsSql("call_types")})), lower(word)) > 0)
               from unnest(:words::text[]) as word)
         ) and ${inRegion("incidents.location", "incidents.division_id")}
       )
       union all
       select null, id, state = 'unprocessed', null, type, address, received_at, phone, false
       from phoned where incident_id is null and ${inRegion("phoned.location")}
     ) findings
     order by by_number desc, open desc, started_at desc limit ${LIMIT}`,
    { number: Number(/^#?(\d{1,9})$/.exec(text)?.[1] ?? 0), digits, words: text.split(/[\s,]+/).filter(Boolean) },
  );
}
