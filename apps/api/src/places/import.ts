import type { ImportResult, InputOf } from "@gripboard/contract";
import { MAX_PLACE_FILE_BYTES, readPlaces } from "@gripboard/formats";
import { rowsOf } from "../database/sql.ts";
import type { Context } from "../http/handlers.ts";
import { readUpload } from "../http/upload.ts";
import { checkChoice, getAllLists } from "../lookups/queries.ts";
import type { Services } from "../services.ts";

/** A row is a place that is there already if it has its type, and its name within the one distance or no name within the other. */
const [NAMESAKE_M, SAME_SPOT_M] = [250, 3];

const FIELDS = "name, service, location, capacity_l_per_min, note";
const MERGED = FIELDS.replace(/\w+/g, "coalesce(given.$&, stored.$&)");

const NEWS = `
  given as (
    select *, st_point(lon, lat, 4326) as location
    from json_to_recordset(:rows) as line (type text, name text, service text, lon float8, lat float8, capacity_l_per_min integer, note text)
  ),
  news (id, type, ${FIELDS}, edited) as (
    select stored.id, given.type, ${MERGED},
      (select jsonb_agg(distinct field) from jsonb_array_elements(coalesce(stored.edited, '[]') || '["type", "location"]' ||
        case when given.name is null then '[]' else '["name"]' end::jsonb ||
        case when given.service is null then '[]' else '["service"]' end::jsonb) as field)
    from given left join lateral (
      select * from places
      where not removed and type = given.type and st_dwithin(location::geography, given.location::geography, ${NAMESAKE_M})
        and coalesce(lower(name) = lower(given.name), st_dwithin(location::geography, given.location::geography, ${SAME_SPOT_M}))
      order by location <-> given.location, id limit 1
    ) as stored on true
    where (${MERGED}) is distinct from (${FIELDS.replace(/\w+/g, "stored.$&")})
  )`;

const STORE = `,
  updated as (
    update places set (${FIELDS}, edited) = (${FIELDS.replace(/\w+/g, "news.$&")}, news.edited) from news where news.id = places.id
  ),
  added as (insert into places (type, ${FIELDS}) select type, ${FIELDS} from news where id is null)`;

/** What a file says of a place counts as an edit, which the next map keeps. */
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
  const rows = JSON.stringify(
    file.places.map(({ location: [lon, lat], capacityLPerMin, ...place }) => ({
      ...place,
      lon,
      lat,
      capacity_l_per_min: capacityLPerMin,
    })),
  );
  const countNews = async (on: typeof db, store = "") =>
    (await rowsOf(on, `with ${NEWS}${store} select id from news`, { rows })).length;

  let imported = 0;
  if (dryRun) imported = await countNews(db);
  else {
    await write(async (tx) => {
      imported = await countNews(tx.db, STORE);
      if (imported > 0) await tx.audit("place.imported", 0, { places: imported });
    });
    await gazetteer.fresh();
  }
  const skipped = file.skipped + file.places.length - imported;
  return { imported, skipped, warnings: file.warnings, ...(dryRun && { preview: { place: imported } }) };
}
