import type { Id } from "@gripboard/contract";
import { inSnapshot, pageOf } from "../../platform/database/sql.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { removeAudited } from "../../platform/journal/audited.ts";
import type { Services } from "../../platform/services.ts";
import { withValidBoundary } from "../outlines/repair.ts";
import { addRegion, editRegion } from "./commands.ts";
import { extentOf } from "./membership.ts";
import { getRegion, selectRegions } from "./queries.ts";
import { editView, getView } from "./view.ts";

export function regionRoutes({ db }: Services<"db">) {
  const getRegionWithExtent = (id: Id) =>
    inSnapshot(db, async (snapshot) => ({ ...(await getRegion(snapshot, id)), reach: await extentOf(snapshot, id) }));

  return {
    listRegions: ({ query }) => pageOf(selectRegions(db), query),

    getRegion: ({ params }) => getRegionWithExtent(params.id),

    async createRegion({ body }, { create }) {
      const { fields: shape, repaired } = await withValidBoundary(db, body.shape);
      return { ...(await getRegionWithExtent(await create((tx) => addRegion(tx, { ...body, shape })))), repaired };
    },

    async editRegion({ params: { id }, body }, { write }) {
      const { fields: shape, repaired = false } = (body.shape && (await withValidBoundary(db, body.shape))) ?? {};
      await write(async (tx) => editRegion(tx, await getRegion(tx.db, id), { ...body, shape }));
      return { ...(await getRegionWithExtent(id)), repaired };
    },

    async removeRegion({ params: { id } }, { write }) {
      await write(async (tx) => removeAudited(tx, "region", id, (await getRegion(tx.db, id)).name));
      return {};
    },

    getView: (_, { who }) => getView(db, who),

    async editView({ body }, { who }) {
      await editView(db, who, body);
      return getView(db, who);
    },
  } satisfies Partial<Handlers>;
}
