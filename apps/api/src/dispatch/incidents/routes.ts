import type { Id } from "@gripboard/contract";
import type { RoadServices } from "../../geo/roads/graph.ts";
import type { Context } from "../../platform/http/context.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { momentOf } from "../../platform/journal/history.ts";
import { refuseBlindEdits } from "../../platform/journal/queries.ts";
import { previewOf } from "../../platform/journal/write-path.ts";
import { found } from "../../platform/refusal.ts";
import type { Services } from "../../platform/services.ts";
import { withSendTimes } from "../drives/transports.ts";
import { addFacts, closeIncident, editIncident, openIncident, reopenIncident, setDispatcher } from "./commands.ts";
import { listIncidents } from "./list.ts";
import { associateIncident, mergeIncident } from "./merging.ts";
import { getIncident, getLog, getSurvivor } from "./queries.ts";
import { addResponse, answerPlanOffer, scaleIncident } from "./response.ts";
import { wholeIncidents } from "./whole.ts";

export function incidentRoutes(services: RoadServices & Services<"lifecycle">) {
  const { db, lifecycle } = services;

  async function writeAndShow(id: Id, { who, write }: Context, command: Parameters<Context["write"]>[0]) {
    await write(command);
    return getIncident(db, id, who);
  }

  return {
    async createIncident({ body }, { who, create }) {
      const request = await withSendTimes(services, body.location, body);
      return getIncident(db, await create((tx) => openIncident(tx, request)), who);
    },
    setDispatcher: ({ params: { id }, body }, context) =>
      writeAndShow(id, context, (tx) => setDispatcher(tx, id, body)),
    listIncidents: ({ query }, { who }) => listIncidents(db, query, who),
    getIncident: ({ params, query }, { who }) => getIncident(db, params.id, who, momentOf(query)),
    getIncidentLog: ({ params, query }, { who }) => getLog(db, params.id, query, who),
    editIncident: ({ params: { id }, body }, context) =>
      writeAndShow(id, context, async (tx) => {
        await refuseBlindEdits(tx.db, "incident", (await getSurvivor(tx.db, id)).id, body, context.who);
        await editIncident(tx, id, body);
      }),
    addFacts: ({ params: { id }, body }, context) => writeAndShow(id, context, (tx) => addFacts(tx, id, body)),
    scaleIncident: ({ params: { id }, body }, context) =>
      writeAndShow(id, context, (tx) => scaleIncident(tx, id, body)),
    async extendResponse({ params: { id }, body }, context) {
      const request = await withSendTimes(services, (await getSurvivor(db, id)).location, body);
      return writeAndShow(id, context, (tx) => addResponse(tx, id, request));
    },
    answerPlanOffer: ({ params: { id }, body }, context) =>
      writeAndShow(id, context, (tx) => answerPlanOffer(tx, id, body)),
    previewMerge: ({ params: { id }, query }, { who }) =>
      previewOf(services.write, who.userId, async (tx) => {
        await mergeIncident(tx, lifecycle, id, query);
        const survivor = await getSurvivor(tx.db, id);
        return found((await wholeIncidents(tx.db, [survivor.id], who))[0], "incident");
      }),
    mergeIncident: ({ params: { id }, body }, context) =>
      writeAndShow(id, context, (tx) => mergeIncident(tx, lifecycle, id, body)),
    associateIncident: ({ params: { id }, body }, context) =>
      writeAndShow(id, context, (tx) => associateIncident(tx, id, body)),
    closeIncident: ({ params: { id }, body }, context) =>
      writeAndShow(id, context, (tx) => closeIncident(tx, lifecycle, id, body.observedAt)),
    reopenIncident: ({ params: { id }, body }, context) =>
      writeAndShow(id, context, (tx) => reopenIncident(tx, lifecycle, id, body.observedAt)),
  } satisfies Partial<Handlers>;
}
