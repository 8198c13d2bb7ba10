import { type Id, type MapLayer, mapLayer } from "@gripboard/contract";
import { type Db, pageOf } from "../../platform/database/sql.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { addAudited, editAudited, removeAudited } from "../../platform/journal/audited.ts";
import { changesIn } from "../../platform/journal/changes.ts";
import { badField, found } from "../../platform/refusal.ts";
import type { Services } from "../../platform/services.ts";

const selectLayers = (db: Db) => db("mapLayers").select<MapLayer[]>(Object.keys(mapLayer.shape));

const getLayer = async (db: Db, id: Id) => found((await selectLayers(db).where({ id }))[0], "layer");

function checkLayer({ url = "", wmsLayers, minZoom = 0, maxZoom = 19 }: Partial<MapLayer>): void {
  if (!URL.canParse(url)) throw badField("url", "invalid-layer-address");
  if (!wmsLayers && !["{z}", "{x}", "{y}"].every((part) => url.includes(part)))
    throw badField("url", "tile-address-incomplete");
  if (minZoom > maxZoom) throw badField("maxZoom", "below-lowest-zoom");
}

/** The browser fetches a layer's tiles itself. The server never calls these addresses. */
export const mapLayerRoutes = ({ db }: Services<"db">) =>
  ({
    listMapLayers: ({ query }) => pageOf(selectLayers(db), query),

    async createMapLayer({ body }, { create }) {
      checkLayer(body);
      return getLayer(db, await create((tx) => addAudited(tx, "layer", body)));
    },

    async editMapLayer({ params: { id }, body }, { write }) {
      await write(async (tx) => {
        const layer = await getLayer(tx.db, id);
        checkLayer({ ...layer, ...body });
        await editAudited(tx, "layer", id, changesIn(body, layer));
      });
      return getLayer(db, id);
    },

    async removeMapLayer({ params: { id } }, { write }) {
      await write(async (tx) => removeAudited(tx, "layer", id, (await getLayer(tx.db, id)).name));
      return {};
    },
  }) satisfies Partial<Handlers>;
