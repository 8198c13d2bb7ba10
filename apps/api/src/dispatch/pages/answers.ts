import { type BodyOf, type Id, instantAt } from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import { latest } from "../../platform/clock.ts";
import { selectEntities } from "../../platform/journal/tables.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { Refusal } from "../../platform/refusal.ts";
import { loadPaging } from "../channels/settings.ts";
import { acknowledgeMessage } from "../messages/acknowledge.ts";
import { reportSomeoneMissing } from "../messages/commands.ts";
import { subjectsOf } from "./queries.ts";
import { someoneMissingIn } from "./wording.ts";

/** An answer by its link shows that a page was seen. One that the desk enters doesn't. */
export async function answerPage(
  tx: Tx,
  id: Id,
  request: BodyOf<"answerPageByLink">,
  isByLink: boolean,
): Promise<void> {
  const { answer, minutes, observedAt } = request;
  const page = await tx.get("page", id);
  const { userId, teamId, messageId } = page;
  const [subject] = await subjectsOf(tx.db, [id], tx.now);
  if (subject?.isOver && page.answer === answer) return;
  if (subject?.isOver) throw new Refusal("page-ended");

  // A link has no idempotency key, so an answer that a phone sends twice, or after a newer one, is known by its time.
  const answeredAt = latest(tx.happenedAt(observedAt, "observedAt"), page.startedAt);
  if (observedAt && page.answeredAt && answeredAt <= page.answeredAt) return;
  const arrivesAt = answer === "coming" ? instantAt(Date.parse(answeredAt) + minutes * MINUTE_MS) : null;
  const unseen = { receivedAt: page.receivedAt ?? answeredAt, seenAt: page.seenAt ?? answeredAt };
  await tx.change("page", "page.answered", id, {
    userId,
    answer,
    answeredAt,
    arrivesAt,
    ...(isByLink && !page.seenAt && unseen),
  });
  if (!messageId || !teamId || (answer !== "coming" && !subject?.isRollCall)) return;
  await acknowledgeMessage(tx, messageId, { teamId });
  if (answer === "coming") return;
  const text = someoneMissingIn((await loadPaging(tx.db)).settings.language);
  await reportSomeoneMissing(tx, await tx.get("message", messageId), teamId, text);
}

export type Progress = BodyOf<"markPageByLink"> & { id: Id };

/** Hundreds of phones report within the same second, so one command records them all. */
export async function recordProgress(tx: Tx, reports: Progress[]): Promise<void> {
  const seen = reports.filter(({ step }) => step === "seen");
  const lacking = (field: string, some: Progress[]) =>
    selectEntities(tx.db, "page")
      .whereRaw("id = any(?)", [some.map(({ id }) => id)])
      .whereNull(field);
  await tx.changeAll("page", "page.received", await lacking("receivedAt", reports), { receivedAt: tx.now });
  await tx.changeAll("page", "page.seen", await lacking("seenAt", seen), { seenAt: tx.now });
}
