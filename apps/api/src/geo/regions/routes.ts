import type { Id } from "@gripboard/contract";
import type { Db } from "../../platform/database/sql.ts";
import { inSnapshot, pageOf } from "../../platform/database/sql.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { routesInThreads } from "../../platform/http/thread-routes.ts";
import { removeAudited } from "../../platform/journal/audited.ts";
import type { TaskServices } from "../../platform/threads/tasks.ts";
import { withValidBoundary } from "../outlines/repair.ts";
import { addRegion, editRegion } from "./commands.ts";
import { extentOf } from "./membership.ts";
import { getRegion, selectRegions } from "./queries.ts";
import { editView, getView } from "./view.ts";

const getRegionWithExtent = (db: Db, id: Id) =>
  inSnapshot(db, async (snapshot) => ({ ...(await getRegion(snapshot, id)), reach: await extentOf(snapshot, id) }));

/** A desk needs its region to start, so this doesn't wait behind an administrator's work on borders. */
const readRoutes = routesInThreads("region", "pictures", ({ db }) => ({
  getRegion: ({ params }) => getRegionWithExtent(db, params.id),
}));

const borderRoutes = routesInThreads("regions", "questions", ({ db }) => ({
  listRegions: ({ query }) => pageOf(selectRegions(db, query.borders), query),

  async createRegion({ body }, { create }) {
    const { fields: shape, repaired } = await withValidBoundary(db, body.shape);
    return { ...(await getRegionWithExtent(db, await create((tx) => addRegion(tx, { ...body, shape })))), repaired };
  },

  async editRegion({ params: { id }, body }, { write }) {
    const { fields: shape, repaired = false } = (body.shape && (await withValidBoundary(db, body.shape))) ?? {};
    await write(async (tx) => editRegion(tx, await getRegion(tx.db, id), { ...body, shape }));
    return { ...(await getRegionWithExtent(db, id)), repaired };
  },

  async removeRegion({ params: { id } }, { write }) {
    await write(async (tx) => removeAudited(tx, "region", id, (await getRegion(tx.db, id)).name));
    return {};
  },
}));

export function regionRoutes(services: TaskServices) {
  const { db } = services;
  return {
    ...readRoutes(services),
    ...borderRoutes(services),

    getView: (_, { who }) => getView(db, who),

    async editView({ body }, { who }) {
      await editView(db, who, body);
      return getView(db, who);
    },
  } satisfies Partial<Handlers>;
}
