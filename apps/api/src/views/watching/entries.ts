/*
 * Which entries a region's desks get. An incident or a call concerns every region that it has ever been in, so the
 * answer is the same for a client that catches up later, and a desk hears of what leaves it.
 */
import { ENTITIES, groupBy, type Id, isEntityName } from "@gripboard/contract";
import type { Db } from "../../platform/database/sql.ts";
import { preparedRowsOf } from "../../platform/database/sql.ts";
import type { JournalEntry } from "../../platform/journal/entries.ts";
import type { Verdict, Watch } from "../../platform/live/watch.ts";
import { reachesAllDesks } from "../picture/overview.ts";

/** A place that an incident or a call was given. `regionIds` is null for a call without one, which is in every region. */
type Stay = { entity: string; id: Id; seq: number; regionIds: Id[] | null };

/** This must agree with `regionFilter`. It goes from the places up to the regions, so their number adds little. */
const STAYS_SQL = `
  with recursive places as (
    select entity, entity_id as id, seq, (data ->> 'divisionId')::integer as division_id,
           st_geomfromgeojson(data ->> 'location') as location, data -> 'location' = 'null' as is_unknown
    from unnest(:entities::text[], :ids::integer[]) as wanted (wanted_entity, wanted_id), lateral (
      select entity, entity_id, seq, data from journal where (entity, entity_id) = (wanted_entity, wanted_id) offset 0
    ) entry
    where jsonb_exists_any(data, array['location', 'divisionId'])
  ), in_divisions as (
    select seq, division_id from places where division_id is not null
    union select seq, divisions.id from places join divisions on st_intersects(geometry, location)
    union select seq, parent_id from in_divisions join divisions on id = division_id where parent_id is not null
  ), in_regions as (
    select seq, regions.id as region_id from places join regions
      on st_intersects(geometry, places.location) or st_distancesphere(regions.location, places.location) <= radius_m
    union select seq, id from in_divisions join regions using (division_id)
    union select seq, group_id from in_regions join region_members on member_id = region_id
  )
  select entity, id, seq,
         case when is_unknown then null else array(select region_id from in_regions where seq = places.seq) end as region_ids
  from places
  union all
  select 'incident', wanted_id, 0, null from unnest(:entities::text[], :ids::integer[]) as wanted (wanted_entity, wanted_id)
  where wanted_entity = 'incident' and (${reachesAllDesks("wanted_id")})`;

const keyOf = ({ entity, id }: { entity: string; id: Id }) => `${entity} ${id}`;

/** The incident and the call by whose places an entry is sent. Without any, it goes to all desks. */
function subjectsOf({ entity, id, incidentId, event }: JournalEntry): { entity: string; id: Id }[] {
  // The desks that have a part which moves to another incident may be anywhere.
  if (!isEntityName(entity) || ENTITIES[entity].desks === "all" || event.endsWith(".moved")) return [];
  return [
    ...(incidentId ? [{ entity: "incident", id: incidentId }] : []),
    ...(entity === "call" ? [{ entity, id }] : []),
  ];
}

export async function entryFilter(db: Db, entries: JournalEntry[]) {
  const subjects = [...new Map(entries.flatMap(subjectsOf).map((subject) => [keyOf(subject), subject])).values()];
  const bindings = { entities: subjects.map(({ entity }) => entity), ids: subjects.map(({ id }) => id) };
  const stays = groupBy(subjects.length > 0 ? await preparedRowsOf<Stay>(db, STAYS_SQL, bindings) : [], keyOf);

  return (entry: JournalEntry, { regionId, incidentIds }: Watch): Verdict => {
    if (entry.entity === "region" || entry.entity === "division") return "reset";
    const isInside = ({ regionIds }: Stay) => regionIds?.includes(regionId) ?? true;
    const own: Stay[] = stays.get(keyOf(entry)) ?? [];
    const comesIn =
      own.some((stay) => stay.seq === entry.seq && isInside(stay)) &&
      own.some((stay) => stay.seq < entry.seq && !isInside(stay));
    if (comesIn) return "reset";
    const about = subjectsOf(entry);
    const isWatched = about.length === 0 || incidentIds.includes(entry.incidentId ?? 0);
    return isWatched || about.some((subject) => stays.get(keyOf(subject))?.some(isInside)) ? "send" : "skip";
  };
}
