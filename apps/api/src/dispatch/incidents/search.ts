/* What a typed text finds. Every word must occur somewhere, and private fields only count for a reader whose services see them. */

import { phoneKey } from "@gripboard/contract";
import { IS_FOR_SERVICES_SQL } from "../../platform/journal/circles.ts";
import { seesPrivate } from "../../platform/journal/privacy.ts";
import type { Reader } from "../../platform/journal/reader.ts";
import { allLabelsSql } from "../../platform/lookups/labels.ts";

const MIN_PHONE_DIGITS = 4;

export function searchBindings(text: string, reader: Reader) {
  const isDesk = seesPrivate(reader, null);
  const digits = isDesk && /^[\d\s()+-]+$/.test(text) ? phoneKey(text).replace(/^0+/, "") : "";
  const words = text.split(/[\s,]+/).filter(Boolean);
  return {
    isDesk,
    services: reader.services,
    number: Number(/^#?(\d{1,9})$/.exec(text)?.[1] ?? 0),
    digits: digits.length >= MIN_PHONE_DIGITS ? digits : null,
    words,
  };
}

/** For a row of `calls`. */
export const PHONE_MATCHES_SQL = `(strpos(regexp_replace(caller ->> 'phone', '\\D', '', 'g'), :digits::text) > 0 and ${IS_FOR_SERVICES_SQL.calls})`;

/** For a row that has a `type`. `hidden` are the private texts. */
export const hasAllWordsSql = (table: "incidents" | "calls", shown: string, hidden: string): string => `(
  select bool_and(strpos(words.whole, lower(word)) > 0) from unnest(:words::text[]) as word, (
    select lower(concat_ws(
      ' ', ${shown}, (select ${allLabelsSql("call_types")} from call_types where code = ${table}.type),
      case when :isDesk and ${IS_FOR_SERVICES_SQL[table]} then concat_ws(' ', ${hidden}) end
    )) as whole offset 0
  ) words
)`;

export const CALLER_NAMES_SQL = `(
  select string_agg(distinct caller ->> 'name', ', ') from (
    select caller from calls where incident_id = incidents.id
    union all select caller from statements where incident_id = incidents.id
  ) callers
)`;

/** The number of a merged incident finds the one that it went into. */
export const NUMBER_MATCHES_SQL = `incidents.id in (
  with recursive numbered as (
    select id, merged_into_id from incidents where id = :number
    union select next.id, next.merged_into_id from incidents next join numbered on next.id = numbered.merged_into_id
  ) select id from numbered
)`;

export const INCIDENT_MATCHES_SQL = `(
  ${NUMBER_MATCHES_SQL}
  or incidents.id in (select incident_id from calls where ${PHONE_MATCHES_SQL})
  or ${hasAllWordsSql("incidents", "title, address, district", `description, ${CALLER_NAMES_SQL}`)}
)`;
