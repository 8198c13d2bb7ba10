import type { Located, Region } from "@gripboard/contract";
import { type Db, rowsOf } from "../../platform/database/sql.ts";
import { Refusal } from "../../platform/refusal.ts";
import { regionFilter } from "./membership.ts";

type RegionRules = Pick<Region, "id" | "name" | "levels" | "strict" | "parentRequired">;

/**
 * Builds the SQL that finds the items that break a region's rules. In a region that defines no levels, the deepest
 * level is any division without children.
 */
const violationsSql = ({ levels, strict }: RegionRules, inRegion: string) => `
  with recursive tree as (
    select id, 1 as level from divisions where parent_id is null
    union all select divisions.id, level + 1 from divisions join tree on parent_id = tree.id
  ), allowed as (
    select id from tree where ${!strict} or ${
      levels.length > 0 ? `level >= ${levels.length}` : "not exists (select from divisions where parent_id = tree.id)"
    }
  ), things as (
    select index, st_point(lon, lat, 4326) as item_point, chosen
    from json_to_recordset(:things) as thing (index integer, lon float8, lat float8, chosen integer)
  )
  select index, chosen is not null as is_chosen from things
  where num_nonnulls(item_point, chosen) > 0 and ${inRegion} and case
    when chosen is not null then chosen not in (select id from allowed)
    else :needsParent::boolean
      and not exists (select from divisions where st_intersects(geometry, item_point) and id in (select id from allowed))
  end`;

/** Returns a refusal, keyed by index, for each item that breaks a rule of a region that it is in. */
export async function attachmentFaults(db: Db, things: Located[]): Promise<Map<number, Refusal>> {
  const regions: RegionRules[] = await db("regions")
    .whereRaw('"strict" or parent_required')
    .select("id", "name", "levels", "strict", "parentRequired");
  const faults = new Map<number, Refusal>();
  const rows = things.map(({ location, divisionId }, index) => {
    const [lon, lat] = location?.coordinates ?? [];
    return { index, lon, lat, chosen: divisionId };
  });
  for (const region of regions) {
    const inRegion = await regionFilter(db, region.id);
    const violations = await rowsOf<{ index: number; isChosen: boolean }>(
      db,
      violationsSql(region, inRegion("item_point", "chosen")),
      {
        things: JSON.stringify(rows),
        needsParent: region.parentRequired,
      },
    );
    for (const { index, isChosen } of violations)
      faults.set(index, new Refusal(isChosen ? "division-too-high" : "division-required", { region: region.name }));
  }
  return faults;
}

/**
 * Rules are only checked when an item is placed or moved, so that a new rule doesn't block other edits to existing
 * items.
 */
export async function checkAttachment(db: Db, changes: Partial<Located>, before?: Located) {
  if (changes.location === undefined && changes.divisionId === undefined) return;
  const { location = before?.location ?? null, divisionId = before?.divisionId } = changes;
  const fault = (await attachmentFaults(db, [{ location, divisionId }])).get(0);
  if (fault) throw fault;
}
