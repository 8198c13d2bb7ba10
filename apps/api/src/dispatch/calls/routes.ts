import type { Id } from "@gripboard/contract";
import { instantAt, wholeList } from "@gripboard/contract";
import type { Context } from "../../platform/http/context.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { showEntity } from "../../platform/journal/queries.ts";
import type { Services } from "../../platform/services.ts";
import { attachCallToIncident, moveCall } from "./attaching.ts";
import { completeCall, dismissCall, receiveCall, releaseCall, takeCall } from "./commands.ts";
import { listMatches } from "./queries.ts";

export function callRoutes({ db, clock }: Services<"db" | "clock">) {
  async function writeAndShow(id: Id, { who, write }: Context, command: Parameters<Context["write"]>[0]) {
    await write(command);
    return showEntity(db, "call", id, who);
  }

  return {
    createCall: async ({ body }, { who, create }) =>
      showEntity(db, "call", await create((tx) => receiveCall(tx, body)), who),
    getCall: ({ params }, { who }) => showEntity(db, "call", params.id, who),
    listMatches: async ({ params }) => wholeList(await listMatches(db, params.id, instantAt(clock()))),
    completeCall: ({ params: { id }, body }, context) => writeAndShow(id, context, (tx) => completeCall(tx, id, body)),
    takeCall: ({ params: { id }, body }, context) =>
      writeAndShow(id, context, (tx) => takeCall(tx, id, context.who.userId, body.takeOver)),
    releaseCall: ({ params: { id } }, context) =>
      writeAndShow(id, context, (tx) => releaseCall(tx, id, context.who.userId)),
    attachCall: ({ params: { id }, body }, context) =>
      writeAndShow(id, context, (tx) => attachCallToIncident(tx, id, body)),
    moveCall: ({ params: { id }, body }, context) => writeAndShow(id, context, (tx) => moveCall(tx, id, body)),
    dismissCall: ({ params: { id }, body }, context) => writeAndShow(id, context, (tx) => dismissCall(tx, id, body)),
  } satisfies Partial<Handlers>;
}
