import { fold, type Id, type Instant, type TimeTravel, type World, worldOf } from "@gripboard/contract";
import type { Knex } from "knex";
import type { Db } from "../database/sql.ts";
import { type JournalEntry, selectEntries, UPGRADE_ENTRIES } from "./entries.ts";

/** How the world was at `at`, as far as that had been recorded at `knownAt`. */
export type Moment = { at: Instant; knownAt: Instant };

const END_OF_TIME = "9999-12-31T00:00:00.000Z";

/** Undefined when the request is about the present. */
export function momentOf({ at, knownAt }: TimeTravel): Moment | undefined {
  const instant = at ?? knownAt;
  return instant === undefined ? undefined : { at: instant, knownAt: knownAt ?? END_OF_TIME };
}

type FoldableEntry = Pick<JournalEntry, "event" | "entity" | "id" | "data" | "privateData">;

const foldEntries = (entries: FoldableEntry[]): World =>
  fold(
    worldOf(),
    entries.map(({ event, entity, id, data, privateData }) => ({
      event,
      entity,
      id,
      data: { ...data, ...privateData },
    })),
  );

type EntityRef = { entity: string; id: Id };

/** The entries of some incidents and of all that has belonged to them, such as a call from before it was attached. */
export function entriesAbout(
  db: Db,
  incidentIds: Id[],
  others: EntityRef[] = [],
): Knex.QueryBuilder<object, JournalEntry[]> {
  // This isn't a plain join, because PostgreSQL would then scan the whole journal unless it is very large.
  return selectEntries(db).whereRaw(
    `seq = any(array(
       select seq from (
         select entity, entity_id from journal where incident_id = any(?::integer[])
         union select * from unnest(?::text[], ?::integer[])
       ) wanted, lateral (
         select seq from journal where (entity, entity_id) = (wanted.entity, wanted.entity_id) offset 0
       ) entry
     ))`,
    [incidentIds, others.map(({ entity }) => entity), others.map(({ id }) => id)],
  );
}

export async function incidentsAt(db: Db, { at, knownAt }: Moment, ids: Id[], others?: EntityRef[]): Promise<World> {
  return foldEntries(
    await entriesAbout(db, ids, others)
      .where("observedAt", "<=", at)
      .where("recordedAt", "<=", knownAt)
      .orderBy(["observedAt", "seq"]),
  );
}

/** A team collects status entries for years. Only the last is read, and the last that names a place. */
export async function teamsAt(db: Db, moment: Moment, teamIds: Id[] | null = null): Promise<World["team"]> {
  const query = db.raw<{ rows: FoldableEntry[] }>(
    `select event, entity, entity_id as id, data, private_data
     from teams, lateral (
       select * from journal
       where entity = 'team' and entity_id = teams.id and event <> 'team.status'
         and observed_at <= :at and recorded_at <= :knownAt
       union all (
         select * from journal
         where entity = 'team' and entity_id = teams.id and event = 'team.status'
           and observed_at <= :at and recorded_at <= :knownAt
         order by observed_at desc, seq desc limit 1
       ) union all (
         select * from journal
         where entity = 'team' and entity_id = teams.id and jsonb_exists(data, 'statusPlace')
           and observed_at <= :at and recorded_at <= :knownAt
         order by observed_at desc, seq desc limit 1
       )
     ) entry
     where :teamIds::integer[] is null or teams.id = any(:teamIds)
     order by teams.id, observed_at, seq`,
    { ...moment, teamIds },
  );
  const { rows } = await query.queryContext(UPGRADE_ENTRIES);
  return foldEntries(rows).team;
}
