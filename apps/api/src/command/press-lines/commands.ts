import { type BodyOf, type Id, type PressLine, pressVersions } from "@gripboard/contract";
import { incidentAndTimeOf, incidentAndTimeSinceStart, sampleOf } from "../../dispatch/incidents/reporting.ts";
import { partsOf } from "../../platform/journal/queries.ts";
import { notBefore, type Tx } from "../../platform/journal/tx.ts";
import { Refusal } from "../../platform/refusal.ts";

export async function writePressLine(
  tx: Tx,
  id: Id,
  { text, observedAt }: BodyOf<"writePressLine">,
): Promise<PressLine> {
  const { incident, at } = await incidentAndTimeSinceStart(tx, id, observedAt);
  const draft = { ...(await sampleOf(tx, incident, at)), text, approvedAt: null, approvedBy: null };
  return tx.create("pressLine", "pressLine.written", draft, at);
}

export async function approvePressLine(tx: Tx, id: Id, { observedAt }: BodyOf<"approvePressLine">): Promise<void> {
  const line = await tx.get("pressLine", id);
  if (line.approvedAt) return;
  await incidentAndTimeOf(tx, line.incidentId, observedAt);
  const approvedAt = tx.happenedAfter(observedAt, notBefore(line.observedAt, "before-start"));
  const [newest] = pressVersions(
    await partsOf(tx.db, "pressLine", line.incidentId).where("observedAt", "<=", approvedAt),
  );
  if (newest?.id !== id) throw new Refusal("press-line-superseded");
  await tx.change(
    "pressLine",
    "pressLine.approved",
    id,
    { approvedAt, approvedBy: (await tx.author()).author },
    approvedAt,
  );
}
