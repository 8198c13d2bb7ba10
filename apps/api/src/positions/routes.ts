import type { Handlers } from "../http/handlers.ts";
import { found } from "../refusal.ts";
import type { Services } from "../services.ts";
import { refuseOtherTeams } from "../teams/queries.ts";

export const positionRoutes = ({ db, positions }: Services) =>
  ({
    async reportPositions({ params: { id }, body }, { who }) {
      refuseOtherTeams(who, id);
      found(await db("teams").where({ id }).first("id"), "team");
      const judged = await positions.store(body.map((fix) => ({ ...fix, teamId: id })));
      const accepted = judged.filter(({ verdict }) => verdict === "believed" || verdict === "known").length;
      return { accepted, setAside: body.length - accepted };
    },
  }) satisfies Partial<Handlers>;
