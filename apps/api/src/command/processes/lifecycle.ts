import type { Id, Process } from "@gripboard/contract";
import { overlapping } from "../../dispatch/incidents/periods.ts";
import { latest } from "../../platform/clock.ts";
import type { Merge, RulesFor } from "../../platform/journal/lifecycle.ts";
import { movePart } from "../../platform/journal/lifecycle.ts";
import { endAt } from "../../platform/journal/periods.ts";
import { partsOf } from "../../platform/journal/queries.ts";

export const processRules: RulesFor<"process"> = {
  /** A process that both incidents had running goes on once. */
  async onMerge(merge) {
    const { tx, from, to, at, successors } = merge;
    for (const process of await partsOf(tx.db, "process", from.id)) {
      const clashes = await overlapping(tx, "process", to.id, process).where("code", process.code);
      if (clashes.length === 0) {
        await movePart(merge, "process", process.id);
      } else if (process.endedAt) {
        successors.set(`process ${process.id}`, null);
      } else {
        successors.set(`process ${process.id}`, await continueInSurvivor(merge, process, clashes));
        await endAt(tx, "process", process, at);
      }
    }
  },
};

/** Gives the id of the survivor's run that takes over a running process. */
async function continueInSurvivor(
  { tx, to, at }: Merge,
  { code, departmentIds }: Process,
  clashes: Process[],
): Promise<Id> {
  const running = clashes.find(({ endedAt }) => !endedAt);
  if (running) {
    const both = [...new Set([...running.departmentIds, ...departmentIds])].sort((a, b) => a - b);
    await tx.edit("process", "process.edited", running, { departmentIds: both });
    return running.id;
  }
  const startedAt = latest(at, ...clashes.map(({ endedAt }) => endedAt));
  const run = { incidentId: to.id, code, departmentIds, startedAt, endedAt: null };
  return (await tx.create("process", "process.started", run, startedAt)).id;
}
