import type { Id } from "@gripboard/contract";
import { batched } from "../../platform/batched.ts";
import { preparedRowsOf } from "../../platform/database/sql.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { Refusal } from "../../platform/refusal.ts";
import type { Services } from "../../platform/services.ts";
import { refuseOtherTeams } from "../teams/membership.ts";
import type { FixWriter } from "./writer.ts";

export function positionRoutes({ db, writeFixes }: Services<"db"> & { writeFixes: FixWriter }) {
  const existingTeamIds = batched(async (ids: Id[]) => {
    const teams = await preparedRowsOf<{ id: Id }>(db, "select id from teams where id = any(:ids)", { ids });
    return new Set(teams.map(({ id }) => id));
  });
  return {
    async reportPositions({ params: { id }, body }, { who }) {
      const times = who.role === "field" && who.teamId !== id ? body.map(({ observedAt }) => observedAt).sort() : [];
      for (const at of new Set([times[0], times.at(-1)])) await refuseOtherTeams(db, who, id, at);
      if (!(await existingTeamIds(id)).has(id)) throw new Refusal("not-found", { what: "team" });
      const checked = await writeFixes(body.map((fix) => ({ teamId: id, ...fix })));
      const accepted = checked.filter(({ verdict }) => verdict === "plausible" || verdict === "duplicate").length;
      return { accepted, setAside: body.length - accepted };
    },
  } satisfies Partial<Handlers>;
}
