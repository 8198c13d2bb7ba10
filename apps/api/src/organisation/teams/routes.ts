import type { BodyOf, Id, Team } from "@gripboard/contract";
import type { Handlers } from "../../platform/http/handlers.ts";
import { momentOf } from "../../platform/journal/history.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import type { Services } from "../../platform/services.ts";
import { disbandTeam, editTeam, formTeam } from "./commands.ts";
import { getCrew, getTeam } from "./queries.ts";

/** Puts a team that was formed for an incident on that incident's list of resources. */
type LinkTeam = (tx: Tx, team: Team, incidentId: Id) => Promise<unknown>;

/** A team's hours are read in the zone that the site had when they were set. */
const withZone = <Details extends BodyOf<"editTeam">>(details: Details, timeZone: string) => ({
  ...details,
  ...(Boolean(details.dutyHours?.length || details.turnOutHours?.length) && { timeZone }),
});

export const teamRoutes = (
  { db, clock, config, lifecycle }: Services<"db" | "clock" | "config" | "lifecycle">,
  linkTeam: LinkTeam,
) =>
  ({
    async createTeam({ body: { incidentId, ...details } }, { create }) {
      const id = await create(async (tx) => {
        const team = await formTeam(tx, withZone(details, config.timeZone));
        if (incidentId) await linkTeam(tx, team, incidentId);
        return team;
      });
      return getTeam(db, id, clock());
    },

    getTeam: ({ params, query }) => getTeam(db, params.id, clock(), momentOf(query)),

    getCrew: ({ params }) => getCrew(db, params.id),

    async editTeam({ params: { id }, body }, { write }) {
      await write((tx) => editTeam(tx, id, withZone(body, config.timeZone)));
      return getTeam(db, id, clock());
    },

    async disbandTeam({ params: { id }, body }, { write }) {
      await write((tx) => disbandTeam(tx, lifecycle, id, body.observedAt));
      return getTeam(db, id, clock());
    },
  }) satisfies Partial<Handlers>;
