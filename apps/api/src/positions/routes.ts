import type { Handlers } from "../http/handlers.ts";
import { found } from "../refusal.ts";
import type { Services } from "../services.ts";
import { refuseOtherTeams } from "../teams/queries.ts";
import { faultOf } from "./store.ts";

export const positionRoutes = ({ db, clock, positions }: Services) =>
  ({
    async reportPositions({ params: { id }, body }, { who }) {
      refuseOtherTeams(who, id);
      found(await db("teams").where({ id }).first("id"), "team");
      await positions.store(body.map((fix) => ({ ...fix, teamId: id })));
      const setAside = body.filter((fix) => faultOf(fix, clock())).length;
      return { accepted: body.length - setAside, setAside };
    },
  }) satisfies Partial<Handlers>;
