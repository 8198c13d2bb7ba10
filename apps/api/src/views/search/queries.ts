import type { SearchResult } from "@gripboard/contract";
import {
  CALLER_NAMES_SQL,
  hasAllWordsSql,
  INCIDENT_MATCHES_SQL,
  NUMBER_MATCHES_SQL,
  PHONE_MATCHES_SQL,
  searchBindings,
} from "../../dispatch/incidents/search.ts";
import type { RegionFilter } from "../../geo/regions/membership.ts";
import { type Db, rowsOf } from "../../platform/database/sql.ts";
import { IS_FOR_SERVICES_SQL } from "../../platform/journal/circles.ts";
import type { Reader } from "../../platform/journal/reader.ts";

const LIMIT = 8;

/** A description is given from this many characters before the word that was found, and is this long at most. */
const EXCERPT = { before: 30, length: 100 };

const ifOpen = (table: "incidents" | "calls", value: string) =>
  `case when ${IS_FOR_SERVICES_SQL[table]} then ${value} end`;

/** An incident whose number matches comes first, whatever its region. Then come open results, and then the newest. */
export async function search(db: Db, text: string, reader: Reader, inRegion: RegionFilter): Promise<SearchResult[]> {
  const bindings = searchBindings(text, reader);
  const results = await rowsOf<SearchResult>(
    db,
    `select incident_id, call_id, open, title, type, address, started_at, phone, caller_name, description from (
       (
         select id as incident_id, null::integer as call_id, state = 'open' as open, title, type, address, started_at,
                (select min(caller ->> 'phone') from calls where incident_id = incidents.id and ${PHONE_MATCHES_SQL}) as phone,
                ${ifOpen("incidents", CALLER_NAMES_SQL)} as caller_name, ${ifOpen("incidents", "description")} as description, ${NUMBER_MATCHES_SQL} as by_number
         from incidents
         where state <> 'merged' and ${INCIDENT_MATCHES_SQL}
           and (${NUMBER_MATCHES_SQL} or ${inRegion("incidents.location", "incidents.division_id")})
         order by by_number desc, open desc, started_at desc limit ${LIMIT}
       )
       union all
       select null, id, state = 'unprocessed', null, type, address, received_at,
              case when ${PHONE_MATCHES_SQL} then caller ->> 'phone' end, ${ifOpen("calls", "caller ->> 'name'")}, ${ifOpen("calls", "description")}, false
       from calls
       where incident_id is null and ${inRegion("calls.location")}
         and (${PHONE_MATCHES_SQL} or ${hasAllWordsSql("calls", "address", "description, caller ->> 'name'")})
     ) findings
     order by by_number desc, open desc, started_at desc limit ${LIMIT}`,
    bindings,
  );

  function placeOfWordIn(privateText: string | null): number | undefined {
    const whole = (bindings.isDesk && privateText?.toLowerCase()) || "";
    return bindings.words.map((word) => whole.indexOf(word.toLowerCase())).find((place) => place >= 0);
  }
  return results.map(({ callerName, description, ...result }) => ({
    ...result,
    callerName: placeOfWordIn(callerName) === undefined ? null : callerName,
    description: excerptOf(description ?? "", placeOfWordIn(description)),
  }));
}

function excerptOf(text: string, place: number | undefined): string | null {
  if (place === undefined) return null;
  const start = place > EXCERPT.before ? text.lastIndexOf(" ", place - EXCERPT.before) + 1 : 0;
  const from = place - start > 2 * EXCERPT.before ? place : start;
  const end = from + EXCERPT.length;
  return `${from > 0 ? "…" : ""}${text.slice(from, end).replace(/\p{Surrogate}/gu, "")}${end < text.length ? "…" : ""}`;
}
