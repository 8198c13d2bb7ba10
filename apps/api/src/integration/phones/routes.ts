import type { InputOf, PhoneCall } from "@gripboard/contract";
import { instantAt, listPhoneCalls, wholeList } from "@gripboard/contract";
import type { Context } from "../../platform/http/context.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { selectAlive } from "../../platform/journal/lifespans.ts";
import { showEntity } from "../../platform/journal/queries.ts";
import type { Services } from "../../platform/services.ts";
import { closePhoneCall, recordPhoneEvent } from "./commands.ts";
import { listInlets, noteArrival } from "./inlets.ts";
import { presentPhoneCalls } from "./queries.ts";
export function phoneRoutes(services: Services<"db" | "clock">) {
  const { db, clock } = services;

  async function postPhoneEvent({ body }: InputOf<"postPhoneEvent">, { who, create }: Context): Promise<PhoneCall> {
    const id = await create((tx) => recordPhoneEvent(tx, body), {
      system: who.scope === "calls" ? (who.tokenName ?? undefined) : undefined,
      isUrgent: true,
    });
    await noteArrival(services, "phone-events");
    return showEntity(db, "phoneCall", id, who);
  }

  return {
    postPhoneEvent,
    postPhoneEventWithToken: postPhoneEvent,

    async listPhoneCalls({ query }, { who }) {
      const calls = await selectAlive(db, "phoneCall", instantAt(clock())).where(query.state ? query : {});
      return wholeList(listPhoneCalls(await presentPhoneCalls(db, calls, who)));
    },

    async closePhoneCall({ params: { id }, body }, { who, write }) {
      await write((tx) => closePhoneCall(tx, id, body));
      return showEntity(db, "phoneCall", id, who);
    },

    listInlets: async () => wholeList(await listInlets(db)),
  } satisfies Partial<Handlers>;
}
