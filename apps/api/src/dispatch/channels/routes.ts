import { type Channel, channel } from "@gripboard/contract";
import { getUser } from "../../organisation/users/queries.ts";
import { publicUrlOf } from "../../platform/access/requests.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { found } from "../../platform/refusal.ts";
import type { Services } from "../../platform/services.ts";
import { addChannel, removeChannel } from "./commands.ts";
import { describePaging, editPaging, loadPaging, offeredKinds } from "./settings.ts";

export function channelRoutes({ db, config, exercise }: Services<"db" | "config" | "exercise">) {
  const selectChannels = () => db("channels").orderBy("id").select<Channel[]>(Object.keys(channel.shape));
  return {
    getPaging: () => describePaging(db),

    async editPaging({ body }, { write, request }) {
      await write((tx) => editPaging(tx, body, publicUrlOf(config, request), { exercise }));
      return describePaging(db);
    },

    async listChannels(_, { who: { userId } }) {
      const { settings, vapidKeys } = await loadPaging(db);
      const { phone, available, availableAgainAt } = await getUser(db, userId);
      return {
        items: await selectChannels().where({ userId }),
        offered: offeredKinds(settings),
        pushKey: (settings.push && vapidKeys?.publicKey) ?? null,
        ntfyUrl: settings.ntfy && new URL(settings.ntfy.url).origin,
        phone,
        available,
        availableAgainAt,
      };
    },

    async addChannel({ body }, { who, create }) {
      const id = await create((tx) => addChannel(tx, who.userId, body));
      return found((await selectChannels().where({ id }))[0], "channel");
    },

    async removeChannel({ params }, { who, write }) {
      await write((tx) => removeChannel(tx, who.userId, params.id));
      return {};
    },
  } satisfies Partial<Handlers>;
}
