import type { Id, Process } from "@gripboard/contract";
import { overlapping } from "../../dispatch/incidents/periods.ts";
import { latest } from "../../platform/clock.ts";
import type { Merge, RulesFor } from "../../platform/journal/lifecycle.ts";
import { movePart } from "../../platform/journal/lifecycle.ts";
import { endAt } from "../../platform/journal/periods.ts";
import { partsOf } from "../../platform/journal/queries.ts";

export const processRules: RulesFor<"process"> = {
  /** When both incidents run the same process, only the survivor's run continues. */
  async onMerge(merge) {
    const { tx, from, to, at, successors } = merge;
    for (const process of await partsOf(tx.db, "process", from.id)) {
      const duplicates = await overlapping(tx, "process", to.id, process).where("code", process.code);
      if (duplicates.length === 0) {
        await movePart(merge, "process", process.id);
      } else if (process.endedAt) {
        successors.set(`process ${process.id}`, null);
      } else {
        successors.set(`process ${process.id}`, await continueInSurvivor(merge, process, duplicates));
        await endAt(tx, "process", process, at);
      }
    }
  },
};

/** Returns the id of the survivor's process that takes over from a running one, and starts it if necessary. */
async function continueInSurvivor(
  { tx, to, at }: Merge,
  { code, departmentIds }: Process,
  duplicates: Process[],
): Promise<Id> {
  const running = duplicates.find(({ endedAt }) => !endedAt);
  if (running) {
    const allDepartmentIds = [...new Set([...running.departmentIds, ...departmentIds])].sort((a, b) => a - b);
    await tx.edit("process", "process.edited", running, { departmentIds: allDepartmentIds });
    return running.id;
  }
  const startedAt = latest(at, ...duplicates.map(({ endedAt }) => endedAt));
  const run = { incidentId: to.id, code, departmentIds, startedAt, endedAt: null };
  return (await tx.create("process", "process.started", run, startedAt)).id;
}
