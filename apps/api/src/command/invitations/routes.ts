import type { Handlers } from "../../platform/http/handlers.ts";
import { showEntity } from "../../platform/journal/queries.ts";
import type { Services } from "../../platform/services.ts";
import { endInvitation, invitePartner } from "./commands.ts";
export const invitationRoutes = ({ db }: Services<"db">) =>
  ({
    invitePartner: async ({ params, body }, { who, create }) =>
      showEntity(db, "invitation", await create((tx) => invitePartner(tx, params.id, body)), who),

    async endInvitation({ params: { id } }, { who, write }) {
      await write((tx) => endInvitation(tx, id));
      return showEntity(db, "invitation", id, who);
    },
  }) satisfies Partial<Handlers>;
