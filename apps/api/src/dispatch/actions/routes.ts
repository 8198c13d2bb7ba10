import { type Id, wholeList } from "@gripboard/contract";
import type { RoadServices } from "../../geo/roads/graph.ts";
import { ownTeamIds } from "../../organisation/teams/membership.ts";
import type { Context } from "../../platform/http/context.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { presentEntity } from "../../platform/journal/privacy.ts";
import { refuseBlindEdits, showEntity } from "../../platform/journal/queries.ts";
import { Refusal } from "../../platform/refusal.ts";
import type { Services } from "../../platform/services.ts";
import { withSendTime } from "../drives/transports.ts";
import { getSurvivor } from "../incidents/queries.ts";
import { finishJob } from "../rounds/finishing.ts";
import { holdAction, holdActions, prioritiseActions, releaseActions, transferActions } from "./batches.ts";
import { addAction, editAction, reportProgress } from "./commands.ts";
import { cancelAction } from "./ending.ts";
import { getAction, getActions, refuseOtherActions } from "./queries.ts";

export function actionRoutes(services: RoadServices & Services<"lifecycle">) {
  const { db, lifecycle } = services;

  async function writeAndList(ids: Id[], { who, write }: Context, command: Parameters<Context["write"]>[0]) {
    await refuseOtherActions(db, who, ids);
    await write(command);
    return wholeList((await getActions(db, ids)).map((action) => presentEntity("action", action, who)));
  }

  async function writeAndShow(id: Id, { who, create }: Context, command: Parameters<Context["create"]>[0]) {
    await refuseOtherActions(db, who, [id]);
    return showEntity(db, "action", await create(command), who);
  }

  const finish: Handlers["finishAction"] = ({ params: { id }, body }, context) =>
    writeAndShow(id, context, (tx) => finishJob(tx, lifecycle, context.who, id, body));
  return {
    async raiseAction({ params, body }, { who, create }) {
      const request = await withSendTime(services, (await getSurvivor(db, params.id)).location, body);
      return showEntity(db, "action", await create((tx) => addAction(tx, params.id, request)), who);
    },

    async reportProgress({ params: { id }, body }, { who, create }) {
      const teamIds = who.role === "field" || who.teamId ? await ownTeamIds(db, who, body.observedAt) : [];
      const { id: actionId } = await getAction(db, id);
      const isFromCrew = Boolean(await db("assignments").where({ actionId }).whereIn("teamId", teamIds).first("id"));
      if (who.role === "field" && !isFromCrew) throw new Refusal("not-your-team");
      return showEntity(db, "report", await create((tx) => reportProgress(tx, id, body, isFromCrew)), who);
    },

    async editAction({ params, body }, { who, create }) {
      const action = await getAction(db, params.id);
      const request = await withSendTime(services, (await getSurvivor(db, action.incidentId)).location, body, action);
      const id = await create(async (tx) => {
        await refuseBlindEdits(tx.db, "action", action.id, body, who);
        await refuseOtherActions(tx.db, who, [action.id]);
        return editAction(tx, params.id, request);
      });
      return showEntity(db, "action", id, who);
    },

    finishAction: finish,
    finishJob: finish,
    cancelAction: ({ params: { id }, body }, context) =>
      writeAndShow(id, context, (tx) => cancelAction(tx, id, body.observedAt)),
    holdAction: ({ params: { id }, body }, context) => writeAndShow(id, context, (tx) => holdAction(tx, id, body)),

    holdActions: ({ body }, context) => writeAndList(body.actionIds, context, (tx) => holdActions(tx, body)),
    releaseActions: ({ body: { actionIds, observedAt } }, context) =>
      writeAndList(actionIds, context, async (tx) =>
        releaseActions(tx, await getActions(tx.db, actionIds), tx.happenedAt(observedAt, "observedAt")),
      ),
    prioritiseActions: ({ body }, context) =>
      writeAndList(body.actionIds, context, (tx) => prioritiseActions(tx, body)),
    transferActions: ({ body }, context) => writeAndList(body.actionIds, context, (tx) => transferActions(tx, body)),
  } satisfies Partial<Handlers>;
}
