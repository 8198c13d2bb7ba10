import type { Id } from "@gripboard/contract";
import { wholeList } from "@gripboard/contract";
import type { AddressServices } from "../../geo/addresses/gazetteer.ts";
import { placeIfCertain } from "../../geo/addresses/search.ts";
import type { RoadServices } from "../../geo/roads/graph.ts";
import type { Context } from "../../platform/http/context.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { getEntity } from "../../platform/journal/tables.ts";
import { withSendTimes } from "../drives/transports.ts";
import { getSurvivor } from "../incidents/queries.ts";
import { attachCallToIncident, moveCall } from "./attaching.ts";
import { dismissCall, parkCall, receiveCall } from "./commands.ts";
import { addToCall, completeCall, usableLocation } from "./details.ts";
import { listMatches, showCall } from "./queries.ts";
import { releaseCall, takeCall } from "./taking.ts";

export function callRoutes(services: AddressServices & RoadServices) {
  const { db } = services;

  async function writeAndShow(id: Id, { who, write }: Context, command: Parameters<Context["write"]>[0]) {
    await write(command);
    return showCall(db, id, who);
  }

  return {
    async createCall({ body }, { who, create }) {
      const system = (body.sourceSystem && who.tokenName) || undefined;
      const needsPlace = body.address && !usableLocation(body.location);
      const placedAt = needsPlace ? await placeIfCertain(services, body.address ?? "") : undefined;
      const id = await create((tx) => receiveCall(tx, body, placedAt), { system, isUrgent: true });
      return showCall(db, id, who);
    },
    getCall: ({ params }, { who }) => showCall(db, params.id, who),
    listMatches: async ({ params }, { who }) =>
      wholeList(await listMatches(db, await getEntity(db, "call", params.id), who)),
    findMatches: async ({ body: { phone, ...details } }, { who }) =>
      wholeList(await listMatches(db, { ...details, caller: { phone } }, who)),
    completeCall: ({ params: { id }, body }, context) => writeAndShow(id, context, (tx) => completeCall(tx, id, body)),
    addToCall: ({ params: { id }, body }, context) =>
      writeAndShow(id, context, (tx) => addToCall(tx, id, body, "desk")),
    parkCall: ({ params: { id }, body }, context) =>
      writeAndShow(id, context, (tx) => parkCall(tx, id, body, context.who.userId)),
    takeCall: ({ params: { id }, body }, context) =>
      writeAndShow(id, context, (tx) => takeCall(tx, id, context.who.userId, body)),
    releaseCall: ({ params: { id } }, context) =>
      writeAndShow(id, context, (tx) => releaseCall(tx, id, context.who.userId)),
    async attachCall({ params: { id }, body }, context) {
      const request = await withSendTimes(services, (await getSurvivor(db, body.incidentId)).location, body);
      return writeAndShow(id, context, (tx) => attachCallToIncident(tx, id, request));
    },
    moveCall: ({ params: { id }, body }, context) => writeAndShow(id, context, (tx) => moveCall(tx, id, body)),
    dismissCall: ({ params: { id }, body }, context) => writeAndShow(id, context, (tx) => dismissCall(tx, id, body)),
  } satisfies Partial<Handlers>;
}
