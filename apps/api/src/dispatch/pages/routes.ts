import { type Id, may, wholeList } from "@gripboard/contract";
import { batched } from "../../platform/batched.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { getEntity } from "../../platform/journal/tables.ts";
import { found, Refusal } from "../../platform/refusal.ts";
import type { Services } from "../../platform/services.ts";
import { loadPaging } from "../channels/settings.ts";
import { answerPage, type Progress, recordProgress } from "./answers.ts";
import { pageIdIn } from "./links.ts";
import { type NoticeServices, noticesOf, ownNotices } from "./notices.ts";
import { sendTestPage } from "./paging.ts";
import { deliveriesOf } from "./queries.ts";

export function pageRoutes(services: NoticeServices & Services<"write">) {
  const { db } = services;
  const paging = batched(() => loadPaging(db));
  const idOf = async (secret: string) => pageIdIn(secret, (await paging(null)).linkKey);
  const noticeOf = async (id: Id) => found((await noticesOf(services, [id]))[0], "page");
  const showPage = async (id: Id) => ({ ...(await getEntity(db, "page", id)), deliveries: await deliveriesOf(db, id) });
  const record = batched(
    (reports: Progress[]) => services.write(null, (tx) => recordProgress(tx, reports).then(() => 0)),
    { restFactor: 3 },
  );

  return {
    listOwnPages: async (_, { who }) => wholeList(await ownNotices(services, who.userId)),

    async getPage({ params }, { who }) {
      const page = await showPage(params.id);
      if (page.userId !== who.userId && !may(who, "read-desk")) throw new Refusal("forbidden");
      return page;
    },

    sendTestPage: async ({ body }, { who, create }) =>
      showPage(await create((tx) => sendTestPage(tx, who.userId, body.kind))),

    async answerPage({ params: { id }, body }, { write }) {
      await write((tx) => answerPage(tx, id, body, false));
      return getEntity(db, "page", id);
    },

    getPageByLink: async ({ params }) => noticeOf(await idOf(params.secret)),

    async markPageByLink({ params, body }) {
      await record({ id: await idOf(params.secret), step: body.step });
      return {};
    },

    async answerPageByLink({ params, body }, { write }) {
      const id = await idOf(params.secret);
      await write((tx) => answerPage(tx, id, body, true));
      return noticeOf(id);
    },
  } satisfies Partial<Handlers>;
}
