import { isDeepStrictEqual } from "node:util";
import type { Id, ImportResult, InputOf } from "@gripboard/contract";
import { type FiledPlace, MAX_PLACE_FILE_BYTES, readPlaces } from "@gripboard/formats";
import { type Db, rowsOf } from "../database/sql.ts";
import type { Context } from "../http/handlers.ts";
import { readUpload } from "../http/upload.ts";
import { checkChoice, getAllLists } from "../lookups/queries.ts";
import type { Services } from "../services.ts";

/** A row is a place that is there already if it has its type, and its name within the one distance or no name within the other. */
const [NAMESAKE_M, SAME_SPOT_M] = [250, 3];

const BATCH_SIZE = 250;

const GIVEN = `json_to_recordset(:rows) as given (
  index integer, id integer, type text, name text, service text, location json, "capacityLPerMin" integer, note text
)`;

const SPOT = "st_point((given.location ->> 0)::float8, (given.location ->> 1)::float8, 4326)";

type Match = FiledPlace & { index: number; id: Id; metres: number };

const MATCHES = `
  select index, stored.* from ${GIVEN}, lateral (select ${SPOT}::geography as spot) here, lateral (
    select id, type, name, service, st_asgeojson(location)::json -> 'coordinates' as location,
      capacity_l_per_min as "capacityLPerMin", note, st_distance(location::geography, spot, false) as metres
    from places
    where not removed and type = given.type and st_dwithin(location::geography, spot, ${NAMESAKE_M}, false)
      and coalesce(lower(name) = lower(given.name), st_dwithin(location::geography, spot, ${SAME_SPOT_M}, false))
    order by metres, id limit 5
  ) stored`;

/** By the index of the row. The nearest pairs go first, and no place is taken twice: a street has many hydrants of its name. */
async function matchesOf(db: Db, places: FiledPlace[]): Promise<Map<number, Match>> {
  const candidates: Match[] = [];
  for (let start = 0; start < places.length; start += BATCH_SIZE) {
    const rows = places.slice(start, start + BATCH_SIZE).map((place, offset) => ({ ...place, index: start + offset }));
    candidates.push(...(await rowsOf<Match>(db, MATCHES, { rows: JSON.stringify(rows) })));
  }
  const [matches, taken] = [new Map<number, Match>(), new Set<Id>()];
  for (const match of candidates.sort((a, b) => a.metres - b.metres)) {
    if (matches.has(match.index) || taken.has(match.id)) continue;
    matches.set(match.index, match);
    taken.add(match.id);
  }
  return matches;
}

const STORE = `
  with given as (select *, ${SPOT} as spot from ${GIVEN}),
  added as (
    insert into places (type, name, service, location, capacity_l_per_min, note)
    select type, name, service, spot, "capacityLPerMin", note from given where id is null
  )
  update places set
    name = coalesce(given.name, places.name), service = coalesce(given.service, places.service), location = spot,
    capacity_l_per_min = coalesce("capacityLPerMin", capacity_l_per_min), note = coalesce(given.note, places.note),
    edited = '["type", "name", "service", "location"]'
  from given where given.id = places.id`;

/** An empty cell erases nothing. A place that a file has changed no longer follows the map. */
export async function importPlaces(
  { db, gazetteer }: Services,
  { request, write }: Context,
  { type, service, dryRun }: InputOf<"importFile">["query"],
): Promise<ImportResult> {
  await checkChoice(db, "place-types", type, "type");
  await checkChoice(db, "services", service, "service");
  const file = await readPlaces(await readUpload(request, MAX_PLACE_FILE_BYTES), await getAllLists(db), {
    type,
    service,
  });
  const matches = await matchesOf(db, file.places);
  const news = file.places.flatMap((place, index) => {
    const stored = matches.get(index);
    const isSame =
      stored &&
      Object.entries(place).every(
        ([field, value]) => value === null || isDeepStrictEqual(value, Reflect.get(stored, field)),
      );
    return isSame ? [] : { ...place, id: stored?.id };
  });

  const imported = news.length;
  if (imported > 0 && !dryRun) {
    await write(async (tx) => {
      await tx.db.raw(STORE, { rows: JSON.stringify(news) });
      await tx.audit("place.imported", 0, { places: imported });
    });
    await gazetteer.fresh();
  }
  const skipped = file.skipped + file.places.length - imported;
  return { imported, skipped, warnings: file.warnings, ...(dryRun && { preview: { place: imported } }) };
}
