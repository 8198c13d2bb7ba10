import type { Instant } from "@gripboard/contract";
import {
  areasAt,
  type Count,
  count,
  countsAt,
  ENTITIES,
  type Entities,
  type EntityName,
  groupBy,
  type Id,
  PART_NAMES,
  type PartName,
  type PictureIncident,
  partLists,
  type WholeIncident,
  type World,
  worldOf,
} from "@gripboard/contract";
import { type Db, rowsOf } from "../../platform/database/sql.ts";
import { withCirclesOfWorld } from "../../platform/journal/circles.ts";
import { selectEntries } from "../../platform/journal/entries.ts";
import { incidentsAt, type Moment } from "../../platform/journal/history.ts";
import { NAMES_WITH_LIFESPAN, selectAlive } from "../../platform/journal/lifespans.ts";
import { worldFor } from "../../platform/journal/partners.ts";
import { presentEntity } from "../../platform/journal/privacy.ts";
import type { Reader } from "../../platform/journal/reader.ts";
import { selectEntities, tableOf } from "../../platform/journal/tables.ts";

const IN_INCIDENTS_SQL = "incident_id = any(?)";

/** Most incidents have few kinds of parts, so one query first asks which tables are worth reading. */
async function kindsPresent(db: Db, ids: Id[], parts: PartName[]): Promise<PartName[]> {
  const probes = parts.map((name) => `exists (select from ${tableOf(name)} where incident_id = any(:ids))`);
  const [row] = await rowsOf<{ present: boolean[] }>(db, `select array[${probes.join()}] as present`, { ids });
  return parts.filter((_, index) => row?.present[index]);
}

/** Returns a copy of a world with some entities added. */
const withEntities = (world: World, name: EntityName, entities: { id: Id }[]): World => ({
  ...world,
  [name]: new Map<Id, unknown>([...world[name], ...entities.map((entity) => [entity.id, entity] as const)]),
});

/** Loads the current state of some incidents, with their parts: all of them, or those that an overview holds. */
export async function loadCurrentIncidents(db: Db, ids: Id[], { forOverview = false } = {}): Promise<World> {
  const parts = PART_NAMES.filter((name) => !forOverview || ENTITIES[name].desks !== "opened");
  let world = worldOf({ incidents: await selectEntities(db, "incident").whereRaw("id = any(?)", [ids]) });
  for (const name of await kindsPresent(db, ids, parts)) {
    const values = (forOverview && ENTITIES[name].inOverviewWhile) || {};
    world = withEntities(world, name, await selectEntities(db, name).whereRaw(IN_INCIDENTS_SQL, [ids]).where(values));
  }
  return world;
}

/** Loads the open incidents with their parts, and the entities that are in the picture without one, except teams. */
export async function loadOpenWorld(db: Db, now: Instant, standalone = NAMES_WITH_LIFESPAN): Promise<World> {
  const ids = await db("incidents").where({ state: "open" }).pluck("id");
  return withStandalone(db, await loadCurrentIncidents(db, ids), now, standalone);
}

export async function withStandalone(
  db: Db,
  incidents: World,
  now: Instant,
  standalone = NAMES_WITH_LIFESPAN,
): Promise<World> {
  let world = incidents;
  for (const name of standalone.filter((each) => each !== "incident")) {
    world = withEntities(world, name, await selectAlive(db, name, now));
  }
  return world;
}

/** What exists of a world for a reader, and that reader with all that is needed to present it. */
export async function prepareToPresent(db: Db, loaded: World, who: Reader): Promise<{ world: World; reader: Reader }> {
  const world = worldFor(who, loaded);
  return { world, reader: await withCirclesOfWorld(db, who, world) };
}

export const presentAll = <Name extends EntityName>(world: World, name: Name, reader: Reader): Entities[Name][] =>
  [...world[name].values()].sort((a, b) => a.id - b.id).map((entity) => presentEntity(name, entity, reader));

const byIncident = <Part extends { incidentId: Id | null }>(parts: Iterable<Part>) =>
  groupBy([...parts], ({ incidentId }) => incidentId);

/**
 * Loads the counts reported after a moment, since a count at a past instant is interpolated towards the next report.
 */
async function laterCounts(db: Db, ids: Id[], { at, knownAt }: Moment): Promise<Count[]> {
  const entries = await selectEntries(db)
    .whereRaw(IN_INCIDENTS_SQL, [ids])
    .where({ event: "count.reported" })
    .where("observedAt", ">", at)
    .where("recordedAt", "<=", knownAt);
  return entries.map(({ data }) => count.parse(data));
}

/** The incidents of a world, each with its counts and areas: the latest, or those at a moment. */
export async function withCountsAndAreas(
  db: Db,
  world: World,
  reader: Reader,
  moment?: Moment,
): Promise<PictureIncident[]> {
  const atMs = moment ? Date.parse(moment.at) : Number.POSITIVE_INFINITY;
  const later = moment && world.count.size > 0 ? await laterCounts(db, [...world.incident.keys()], moment) : [];
  const counts = byIncident([...world.count.values(), ...later]);
  const areas = byIncident(world.area.values());
  return presentAll(world, "incident", reader).map((incident) => ({
    ...incident,
    counts: countsAt(counts.get(incident.id) ?? [], atMs),
    areas: areasAt(areas.get(incident.id) ?? [], atMs),
  }));
}

export async function wholeIncidents(db: Db, ids: Id[], who: Reader, moment?: Moment): Promise<WholeIncident[]> {
  const loaded = await (moment ? incidentsAt(db, moment, ids) : loadCurrentIncidents(db, ids));
  const { world, reader } = await prepareToPresent(db, loaded, who);
  const incidents = new Map((await withCountsAndAreas(db, world, reader, moment)).map((each) => [each.id, each]));
  const groups = new Map(PART_NAMES.map((name) => [name, byIncident(presentAll(world, name, reader))]));

  function partsIn<Name extends PartName>(name: Name, incidentId: Id): Entities[Name][];
  function partsIn(name: PartName, incidentId: Id) {
    return groups.get(name)?.get(incidentId) ?? [];
  }
  return ids.flatMap((id) => {
    const incident = incidents.get(id);
    return incident ? { ...incident, ...partLists((name) => partsIn(name, id)) } : [];
  });
}
