import type { PagingSettings } from "@gripboard/contract";
import type { Post } from "../../platform/outbound/post.ts";
import type { Outgoing } from "./outgoing.ts";

const HIGHEST_PRIORITY = 5;

export const ntfyPost = (
  { id, address, title, body, link, answerUrl, actions }: Outgoing,
  { url, secret }: NonNullable<PagingSettings["ntfy"]>,
): Post => ({
  url,
  headers: { "content-type": "application/json", ...(secret && { authorization: `Bearer ${secret}` }) },
  body: JSON.stringify({
    topic: address,
    sequence_id: id,
    title,
    message: body,
    priority: HIGHEST_PRIORITY,
    click: link,
    actions: actions.map((action) => ({
      action: "http",
      label: action.title,
      url: answerUrl,
      headers: { "content-type": "application/json" },
      body: JSON.stringify(action.body),
      clear: true,
    })),
  }),
});
