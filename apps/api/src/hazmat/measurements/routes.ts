import type { Id, Instant } from "@gripboard/contract";
import { refuseOtherTeams } from "../../organisation/teams/membership.ts";
import type { Context } from "../../platform/http/context.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { showEntity } from "../../platform/journal/queries.ts";
import { getEntity } from "../../platform/journal/tables.ts";
import type { Services } from "../../platform/services.ts";
import { acknowledgeAlarm, cancelTask, completeTask, discardResults, setTask } from "./commands.ts";

export function measurementRoutes({ db }: Services<"db">) {
  async function writeAndShow(id: Id, { who, write }: Context, command: Parameters<Context["write"]>[0], at?: Instant) {
    await refuseOtherTeams(db, who, (await getEntity(db, "measurement", id)).teamId, at);
    await write(command);
    return showEntity(db, "measurement", id, who);
  }

  return {
    setMeasurementTask: async ({ params, body }, { who, create }) =>
      showEntity(db, "measurement", await create((tx) => setTask(tx, params.id, body)), who),
    completeMeasurement: ({ params: { id }, body }, context) =>
      writeAndShow(id, context, (tx) => completeTask(tx, id, body), body.observedAt),
    cancelMeasurement: ({ params: { id }, body }, context) =>
      writeAndShow(id, context, (tx) => cancelTask(tx, id, body.observedAt)),
    discardMeasurement: ({ params: { id }, body }, context) =>
      writeAndShow(id, context, (tx) => discardResults(tx, id, body.discarded)),
    acknowledgeMeasurement: ({ params: { id } }, context) =>
      writeAndShow(id, context, (tx) => acknowledgeAlarm(tx, id)),
  } satisfies Partial<Handlers>;
}
