import type { PagingSettings } from "@gripboard/contract";
import type { Post } from "../../platform/outbound/post.ts";
import { badField } from "../../platform/refusal.ts";
import type { Outgoing } from "./outgoing.ts";

type Settings = NonNullable<PagingSettings["gateway"]>;

const FORMATS = {
  json: { contentType: "application/json", escape: (text: string) => JSON.stringify(text).slice(1, -1) },
  form: { contentType: "application/x-www-form-urlencoded", escape: encodeURIComponent },
};

const fill = ({ template, format }: Settings, values: Record<string, string>) =>
  template.replace(/{{(to|text|id)}}/g, (_, name: string) => FORMATS[format].escape(values[name] ?? ""));

export function checkTemplate(settings: Settings): void {
  const placeholder = ["{{to}}", "{{text}}"].find((each) => !settings.template.includes(each));
  if (placeholder) throw badField("gateway.template", "template-lacks", { placeholder });
  try {
    if (settings.format === "json") JSON.parse(fill(settings, { to: "+1", text: "a b", id: "a" }));
  } catch {
    throw badField("gateway.template", "template-not-json");
  }
}

/** People write "+31 (0)6-1234 5678", and a gateway takes +31612345678. */
const withoutSpacing = (number: string) => number.replace(/^(\+\d+) *\(0\)/, "$1").replace(/[^\d+]/g, "");

export const gatewayPost = (
  { id, address, title, link }: Pick<Outgoing, "id" | "address" | "title" | "link">,
  settings: Settings,
): Post => ({
  url: settings.url,
  headers: {
    "content-type": FORMATS[settings.format].contentType,
    "idempotency-key": id,
    ...(settings.secret && { [settings.headerName]: settings.secret }),
  },
  body: fill(settings, { id, to: withoutSpacing(address), text: `${title} ${link}` }),
});
