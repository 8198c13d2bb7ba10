import type { Task } from "@gripboard/contract";
import { instantAt, may, openTasks, wholeList } from "@gripboard/contract";
import { getSurvivor, refuseUninvited } from "../../dispatch/incidents/queries.ts";
import { pageOf } from "../../platform/database/sql.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { isInvitedTo } from "../../platform/journal/partners.ts";
import { presentEntity } from "../../platform/journal/privacy.ts";
import { partsOf, showEntity } from "../../platform/journal/queries.ts";
import { Refusal } from "../../platform/refusal.ts";
import type { Services } from "../../platform/services.ts";
import { addChecklistItems, createTask, editTask, finishTask, reopenTask } from "./commands.ts";
import { IS_IN_OPEN_INCIDENT, tasksFor } from "./queries.ts";

export const taskRoutes = ({ db, clock }: Services<"db" | "clock">) =>
  ({
    createTask: async ({ params, body }, { who, create }) =>
      showEntity(db, "task", await create((tx) => createTask(tx, params.id, body)), who),

    addChecklistItems: async ({ params, body }, { create }) => ({
      added: await create(async (tx) => ({ id: await addChecklistItems(tx, params.id, body) })),
    }),

    async listTasks({ params, query }, { who }) {
      await refuseUninvited(db, who, params.id, "tasks");
      const page = await pageOf<Task>(partsOf(db, "task", (await getSurvivor(db, params.id)).id), query);
      return { ...page, items: page.items.map((task) => presentEntity("task", task, who)) };
    },

    /** A field user reads a task of their own, whatever incident their team is on. */
    async listOwnTasks(_, { who }) {
      const tasks = await tasksFor(db, who.userId, instantAt(clock()))
        .where({ state: "open" })
        .whereRaw(IS_IN_OPEN_INCIDENT);
      return wholeList(
        openTasks(tasks)
          .filter(({ incidentId }) => who.role !== "partner" || isInvitedTo(who, incidentId, "tasks"))
          .map((task) => presentEntity("task", task, { ...who, incidentId: task.incidentId })),
      );
    },

    async editTask({ params: { id }, body }, { who, write }) {
      await write((tx) => editTask(tx, id, body));
      return showEntity(db, "task", id, who);
    },

    async finishTask({ params: { id }, body }, { who, write }) {
      await write(async (tx) => {
        if (who.role === "partner" && !isInvitedTo(who, (await tx.get("task", id)).incidentId, "tasks"))
          throw new Refusal("not-found", { what: "task" });
        if (!may(who, "dispatch") && (await tasksFor(tx.db, who.userId, tx.now).where({ id })).length === 0)
          throw new Refusal("forbidden");
        await finishTask(tx, id, body);
      });
      return showEntity(db, "task", id, who);
    },

    async reopenTask({ params: { id }, body }, { who, write }) {
      await write((tx) => reopenTask(tx, id, body));
      return showEntity(db, "task", id, who);
    },
  }) satisfies Partial<Handlers>;
