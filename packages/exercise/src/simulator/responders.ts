import type { Client, Page, Picture } from "@gripboard/contract";
import { ignoreConflict, seededDurationMs } from "./world.ts";

/** What each person answers, in the order in which they were paged: their minutes, a no, or nothing. A deputy always comes. */
const CREW_MINUTES = [2, 3, "no", 4, "silent", 4] as const;
const COMMAND_MINUTES = [15, 10, 20, "no"] as const;

const ANSWER_SECONDS = [3, 14] as const;

/** Simulates the people who are paged, and the crews that get a message. */
export class Responders {
  readonly #client: Client;
  /** The user's own crew answers for itself, unless `atOnce` plays what happened before they came. */
  readonly #fieldUserId: number;

  readonly #clientOf: (userId: number) => Promise<Client>;
  readonly #phones = new Map<number, Client>();

  constructor(client: Client, clientOf: (userId: number) => Promise<Client>, fieldUserId: number) {
    this.#clientOf = clientOf;
    this.#client = client;
    this.#fieldUserId = fieldUserId;
  }

  async act({ pages, receipts, teams }: Picture, nowMs: number, { atOnce = false } = {}): Promise<void> {
    const isDue = (id: number, since: string) =>
      atOnce || nowMs >= Date.parse(since) + seededDurationMs(id, ...ANSWER_SECONDS);

    for (const page of pages) {
      const { id, answer, endedAt, messageId, userId, startedAt } = page;
      const minutes = answer || endedAt || messageId || userId === this.#fieldUserId ? "silent" : replyTo(page, pages);
      if (minutes === "silent" || !isDue(id, startedAt)) continue;
      const body = minutes === "no" ? ({ answer: "not-coming" } as const) : ({ answer: "coming", minutes } as const);
      const phone = this.#phones.get(userId) ?? (await this.#clientOf(userId));
      this.#phones.set(userId, phone);
      const { secret } = (await phone.call("listOwnPages", {})).items.find((notice) => notice.id === id) ?? {};
      if (secret) await phone.call("answerPageByLink", { params: { secret }, body }).catch(ignoreConflict);
    }

    const ownTeamId = atOnce ? undefined : teams.find(({ memberIds }) => memberIds.includes(this.#fieldUserId))?.id;
    for (const { id, messageId, teamId, sentAt, acknowledgedAt } of receipts) {
      if (!acknowledgedAt && teamId !== ownTeamId && isDue(id, sentAt))
        await this.#client.call("acknowledgeMessage", { params: { id: messageId }, body: { teamId } });
    }
  }
}

function replyTo({ id, assignmentId, conveningId, replacesId }: Page, pages: Page[]) {
  const replies = assignmentId ? CREW_MINUTES : COMMAND_MINUTES;
  const place = pages.filter(
    (page) => page.assignmentId === assignmentId && page.conveningId === conveningId && page.id < id,
  ).length;
  return replies[replacesId ? 0 : place % replies.length] ?? "silent";
}
