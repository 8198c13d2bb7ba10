import { type FieldView, instantAt, type MessageWithRecipients, type PageNotice } from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import type { OutboxItem } from "./outbox.ts";

/** `isDue` means that the crew has yet to acknowledge it. */
export type CrewMessage = MessageWithRecipients & { isOwn: boolean; isDue: boolean };

function withAnswer(page: PageNotice, item: OutboxItem): PageNotice {
  if (item.name !== "answerPageByLink" || item.request.params.secret !== page.secret) return page;
  const { answer, minutes = 0 } = item.request.body;
  return {
    ...page,
    answer,
    arrivesAt: answer === "coming" ? instantAt(Date.parse(item.doneAt) + minutes * MINUTE_MS) : null,
  };
}

/**
 * The crew's messages, and the user's pages and availability, with the outbox applied on top. A view that the phone
 * stored under an earlier release has none of them.
 */
export function contactStateOf(view: FieldView, allItems: OutboxItem[]) {
  const { team, messages = [], pages = [], availability = { available: true, availableAgainAt: null } } = view;
  const items = allItems.filter(({ state }) => state !== "refused");
  const acknowledgedIds = items.flatMap((item) => (item.name === "acknowledgeMessage" ? item.request.params.id : []));
  const said = items.flatMap((item) => (item.name === "setAvailability" ? item.request.body : [])).at(-1);
  return {
    messages: messages.map(
      (message): CrewMessage => ({
        ...message,
        isOwn: message.fromTeamId === team.id,
        isDue:
          !acknowledgedIds.includes(message.id) &&
          message.recipients.some(({ teamId, acknowledgedAt }) => teamId === team.id && !acknowledgedAt),
      }),
    ),
    pages: pages.map((page) => items.reduce(withAnswer, page)),
    availability: said ? { availableAgainAt: null, ...said } : availability,
  };
}
