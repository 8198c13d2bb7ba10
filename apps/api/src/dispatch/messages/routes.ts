import type { Id } from "@gripboard/contract";
import { refuseOtherTeams } from "../../organisation/teams/membership.ts";
import type { Principal } from "../../platform/access/credentials.ts";
import { toPage } from "../../platform/database/sql.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { getEntity } from "../../platform/journal/tables.ts";
import { found, Refusal } from "../../platform/refusal.ts";
import type { Services } from "../../platform/services.ts";
import { acknowledgeMessage, markRead } from "./acknowledge.ts";
import { sendMessage } from "./commands.ts";
import { messagesOfTeam, withRecipients } from "./queries.ts";

export function messageRoutes({ db }: Services<"db">) {
  const show = async (id: Id, who: Principal) =>
    found((await withRecipients(db, [await getEntity(db, "message", id)], who))[0], "message");

  return {
    async sendMessage({ body }, { who, create }) {
      const fromTeamId = who.role === "field" ? (body.fromTeamId ?? who.teamId) : body.fromTeamId;
      if (who.role === "field" && !fromTeamId) throw new Refusal("forbidden");
      if (fromTeamId) await refuseOtherTeams(db, who, fromTeamId, body.observedAt);
      const isUrgent = body.kind === "withdraw";
      return show(await create((tx) => sendMessage(tx, who, { ...body, fromTeamId }), { isUrgent }), who);
    },

    getMessage: ({ params }, { who }) => show(params.id, who),

    async listTeamMessages({ params: { id }, query: { limit, after } }, { who }) {
      await getEntity(db, "team", id);
      const query = messagesOfTeam(db, id).limit(limit + 1);
      if (after) query.whereRaw("id < ?::bigint", after);
      return toPage(await withRecipients(db, await query, who, id), limit, (message) => message.id);
    },

    async acknowledgeMessage({ params: { id }, body }, { who, write }) {
      await refuseOtherTeams(db, who, body.teamId, body.observedAt);
      await write((tx) => acknowledgeMessage(tx, id, body));
      return show(id, who);
    },

    async markRead({ body }, { write }) {
      await write((tx) => markRead(tx, body));
      return {};
    },
  } satisfies Partial<Handlers>;
}
