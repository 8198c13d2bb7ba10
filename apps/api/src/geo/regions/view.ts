import { type BodyOf, type Id, type MapSettings, PLACE_LAYERS, type View } from "@gripboard/contract";
import type { Principal } from "../../platform/access/credentials.ts";
import type { Db } from "../../platform/database/sql.ts";
import { badField } from "../../platform/refusal.ts";
import { getSettings } from "../../platform/settings/queries.ts";

type MenuRegion = { id: Id; label: string; map: MapSettings };

async function menuOf(db: Db) {
  const site = await getSettings(db);
  const regions: MenuRegion[] = site.regionsMenu
    ? await db("regions").where({ inMenu: true }).orderByRaw("lower(label), id").select("id", "label", "map")
    : [];
  return { site, regions };
}

/** A chosen region that was taken off the menu is ignored, because the user would have no way to deselect it. */
export async function getView(db: Db, { credentialId, userId }: Principal): Promise<View> {
  const { site, regions } = await menuOf(db);
  const { regionId, showsAll } = (await db("credentials").where({ id: credentialId }).first()) ?? {};
  const { map: ownMap }: { map: MapSettings } = await db("users").where({ id: userId }).first("map");
  const chosen = regions.find(({ id }) => id === regionId);
  const menu = { name: site.regionsMenuName, regions: regions.map(({ id, label }) => ({ id, label })) };
  return {
    menu: site.regionsMenu ? menu : null,
    regionId: chosen?.id ?? null,
    showsAll: Boolean(chosen && showsAll),
    map: {
      // A region without its own map view is shown whole, so the user's own view doesn't apply.
      view: chosen ? chosen.map.view : (ownMap.view ?? site.map.view),
      layers: chosen?.map.layers ?? ownMap.layers ?? site.map.layers ?? [...PLACE_LAYERS],
    },
    ownMap,
  };
}

/** A user's view settings don't change the operational picture, so they aren't journalled. */
export async function editView(db: Db, who: Principal, { regionId, showsAll, ownMap }: BodyOf<"editView">) {
  if (regionId && !(await menuOf(db)).regions.some(({ id }) => id === regionId))
    throw badField("regionId", "not-in-regions-menu");
  if (regionId !== undefined || showsAll !== undefined)
    await db("credentials")
      .where({ id: who.credentialId })
      .update({ regionId, showsAll: showsAll ?? false });
  if (ownMap) await db("users").where({ id: who.userId }).update({ map: ownMap });
}
