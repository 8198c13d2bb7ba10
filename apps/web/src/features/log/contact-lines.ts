import { type Change, messageKind } from "@gripboard/contract";
import { wordsOf } from "../messages/words.ts";
import { fieldsOf, type LogContext, textOf } from "./context.ts";

/** The log line for an entry about a page, a message or a photo. */
export function describeContact(entry: Change, { t, incident, before, compactTime }: LogContext): string | undefined {
  const data = { ...before(entry), ...fieldsOf(entry) };
  const name = textOf(data.name);
  switch (entry.event) {
    case "message.sent": {
      const receipts = incident.receipts.filter(({ messageId }) => messageId === entry.id);
      const teams =
        receipts.length > 3
          ? t("talk.teams", { count: receipts.length })
          : receipts.map(({ callSign }) => callSign).join(", ");
      const words = wordsOf({ kind: messageKind.parse(data.kind), text: textOf(data.text) }, t);
      return `${textOf(data.fromCallSign) || t("talk.desk")} → ${teams || t("talk.desk")}: ${words}`;
    }
    case "receipt.acknowledged":
      return t("talk.acknowledgedBy", { callSign: data.callSign });
    case "page.made":
      return data.messageId ? undefined : t("pages.paged", { name });
    case "page.answered":
      if (data.messageId) return undefined;
      return `${name}: ${(data.arrivesAt ? t("pages.thereAt", { time: compactTime(textOf(data.arrivesAt)) }) : t("pages.notComing")).toLowerCase()}`;
    case "page.escalated":
      return data.answer ? undefined : `${name}: ${t("pages.silent").toLowerCase()}`;
    case "photo.taken": {
      const isAwaited = !incident.photos.find(({ id }) => id === entry.id)?.format;
      return [t(isAwaited ? "photos.awaited" : "photos.photo"), textOf(data.caption)].filter(Boolean).join(": ");
    }
    default:
      return undefined;
  }
}
