import { pipeline } from "node:stream/promises";
import type { Id } from "@gripboard/contract";
import { wholeList } from "@gripboard/contract";
import { rdOf, writeImroi } from "@gripboard/formats";
import type { Principal } from "../../platform/access/credentials.ts";
import { toPage } from "../../platform/database/sql.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { selectEntries } from "../../platform/journal/entries.ts";
import { getEntity } from "../../platform/journal/tables.ts";
import { badField, found, Refusal } from "../../platform/refusal.ts";
import type { Services } from "../../platform/services.ts";
import { addPlan, editPlan, readPrivateInfo, removePlan } from "./commands.ts";
import { allPlans, vocabularyOf } from "./files.ts";
import { addItem, checkItem, generateTerrain, removeItem, replaceItem } from "./items.ts";
import { getItem, getPlanRecord, nearestBuilding, readPlans, selectPlans } from "./queries.ts";

const MAX_AUDIT_ENTRIES = 100;

export function planRoutes(services: Services<"db" | "clock" | "config" | "write">) {
  const { db, config } = services;
  const show = async (id: Id, who: Principal) =>
    found((await readPlans(services, who, { id, limit: 1, whole: 1 }))[0], "plan");

  async function isAtOwnIncident(id: Id, who: Principal): Promise<boolean> {
    const near = who.incidentId ? (await getEntity(db, "incident", who.incidentId)).location.coordinates : undefined;
    return near !== undefined && (await readPlans(services, who, { id, near, limit: 1 })).length > 0;
  }

  return {
    async listPlans({ query }, { who }) {
      if (query.near) return wholeList(await readPlans(services, who, query));
      return toPage(await readPlans(services, who, { ...query, limit: query.limit + 1 }), query.limit, ({ id }) => id);
    },
    getPlan: ({ params }, { who }) => show(params.id, who),

    async exportPlans({ query: { id, crs } }, { response }) {
      if (id) await getPlanRecord(db, id);
      const outside =
        crs === "rd" &&
        (await selectPlans(db).where(id ? { id } : {})).find(({ location }) => !rdOf(location.coordinates));
      if (outside) throw badField("crs", "outside-dutch-grid", { name: outside.name });
      const texts = writeImroi(allPlans(services, id), await vocabularyOf(db), crs);
      await pipeline(texts, response.attachment(`${id ? `plan-${id}` : "plans"}-${crs}.geojson`));
    },

    // This write ignores the request's Idempotency-Key, because a repeated read would otherwise not be audited.
    async getPrivateInfo({ params: { id } }, { who }) {
      await show(id, who);
      if (who.role === "field" && !(await isAtOwnIncident(id, who))) throw new Refusal("not-your-plan");
      let privateInfo: unknown = null;
      await services.write({ userId: who.userId }, async (tx) => {
        privateInfo = await readPrivateInfo(tx, id);
        return id;
      });
      return { privateInfo };
    },

    async listPrivateLooks({ params: { id } }) {
      const entries = await selectEntries(db)
        .where({ entity: "secret", entityId: id })
        .orderBy("seq", "desc")
        .limit(MAX_AUDIT_ENTRIES);
      const items = entries.map(({ seq, actor, recordedAt, event }) => ({
        seq,
        actor,
        at: recordedAt,
        changed: event === "secret.set",
      }));
      return wholeList(items);
    },

    createPlan: async ({ body }, { who, create }) =>
      show(await create((tx) => addPlan(tx, body, config.timeZone)), who),

    async editPlan({ params: { id }, body }, { who, write }) {
      await write(async (tx) => editPlan(tx, await getPlanRecord(tx.db, id), body, config.timeZone));
      return show(id, who);
    },

    async removePlan({ params }, { write }) {
      await write((tx) => removePlan(tx, params.id));
      return {};
    },

    async addPlanItem({ params, body }, { create }) {
      const item = await checkItem(db, body);
      return (await getItem(db, await create((tx) => addItem(tx, params.id, item)))).item;
    },

    async replacePlanItem({ params, body }, { write }) {
      const item = await checkItem(db, body);
      await write((tx) => replaceItem(tx, params.id, item));
      return (await getItem(db, params.id)).item;
    },

    async removePlanItem({ params }, { write }) {
      await write((tx) => removeItem(tx, params.id));
      return {};
    },

    async generateTerrain({ params }, { who, write }) {
      await write((tx) => generateTerrain(tx, params.id));
      return show(params.id, who);
    },

    getNearestBuilding: ({ query }) => nearestBuilding(db, query.location),
  } satisfies Partial<Handlers>;
}
