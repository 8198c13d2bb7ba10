import { type Id, instantAt, type PageNotice, pageNotice } from "@gripboard/contract";
import type { Services } from "../../platform/services.ts";
import { loadPaging } from "../channels/settings.ts";
import { secretOf } from "./links.ts";
import { subjectsOf } from "./queries.ts";
import { titlesOf } from "./wording.ts";

export type NoticeServices = Services<"db" | "clock" | "exercise">;

/** A link lies in mailboxes for years, so it tells nothing of the incident once its page is over. */
export async function noticesOf({ db, clock, exercise }: NoticeServices, ids: Id[]): Promise<PageNotice[]> {
  if (ids.length === 0) return [];
  const { linkKey } = await loadPaging(db);
  return (await subjectsOf(db, ids, instantAt(clock()))).map((subject) =>
    pageNotice.parse({
      ...subject,
      secret: secretOf(subject.id, linkKey),
      titles: titlesOf(subject, exercise),
      ...(subject.isOver && { incident: null, text: null }),
    }),
  );
}

export async function ownNotices(services: NoticeServices, userId: Id): Promise<PageNotice[]> {
  const ids = await services.db("pages").where({ userId, endedAt: null }).pluck("id");
  return (await noticesOf(services, ids)).filter(({ isOver }) => !isOver);
}
