import { z } from "zod";
import { availability } from "../organisation/duty.ts";
import { phoneNumber } from "../organisation/users.ts";
import { deliveryProblem, peerUrl } from "../platform/deliveries.ts";
import { languageTag } from "../platform/labels.ts";
import { errorText } from "../platform/messages/field-errors.ts";
import type { Routes } from "../platform/route.ts";
import { id, idInPath, instant, storable, text } from "../platform/values.ts";

/** A page tries them in this order. */
export const channelKind = z.enum(["push", "ntfy", "gateway", "mail"]);
export type ChannelKind = z.infer<typeof channelKind>;

export const MAX_CHANNELS = 10;

export const channel = z
  .object({ id, kind: channelKind, address: z.string(), name: z.string().nullable(), language: z.string() })
  .meta({ id: "Channel" });
export type Channel = z.infer<typeof channel>;

const mailAddress = text(254).pipe(z.email(errorText("expected-mail-address")));
const base64url = (length: number) =>
  z.string().regex(new RegExp(`^[\\w-]{${length}}={0,2}$`), errorText("expected-push-keys"));

export const pushKeys = z.object({ p256dh: base64url(87), auth: base64url(22) });
export type PushKeys = z.infer<typeof pushKeys>;

const anyChannel = z.strictObject({ name: text(100).nullish(), language: languageTag.default("en") });

const newChannel = z.discriminatedUnion("kind", [
  anyChannel.extend({ kind: z.literal("push"), address: peerUrl, keys: pushKeys }),
  anyChannel.extend({ kind: z.literal("ntfy"), address: text(64).regex(/^[\w-]+$/, errorText("expected-topic")) }),
  anyChannel.extend({ kind: z.literal("gateway"), address: phoneNumber }),
  anyChannel.extend({ kind: z.literal("mail"), address: mailAddress }),
]);

const headerText = text(2000).regex(/^[ -~]*$/, errorText("expected-header"));
const SECRET = "It is never shown. Left out, it stays as it is unless the server's address changes";

const push = z.strictObject({
  contact: mailAddress.describe("Whom a push service can write to about this server"),
  extraServices: z
    .array(peerUrl)
    .max(20)
    .describe("Push services that are accepted beside those of the large browsers"),
});
const ntfy = z.strictObject({ url: peerUrl, secret: headerText.optional().describe(`An access token. ${SECRET}`) });
const gateway = z.strictObject({
  url: peerUrl,
  format: z.enum(["json", "form"]),
  template: text(2000).describe("The body, with {{to}} and {{text}}, and perhaps {{id}}"),
  headerName: text(100).regex(/^[\w-]+$/, errorText("expected-header")),
  secret: headerText.optional().describe(`The value of that header. ${SECRET}`),
});
const mail = z.strictObject({
  host: text(253).regex(/^[\w.:-]+$/, errorText("invalid")),
  port: z.int().min(1).max(65_535),
  security: z.enum(["starttls", "tls", "none"]),
  from: mailAddress,
  username: text(200),
  secret: storable(200).optional().describe(`The password. ${SECRET}`),
});

export const pagingSettings = z.strictObject({
  waitSeconds: z.int().min(5).max(3600).describe("How long each channel gets before the next is tried"),
  staleSeconds: z.int().min(30).max(86_400).describe("A page that couldn't be sent within this time is never sent"),
  language: languageTag.describe("That of pages to a user's phone number"),
  push: push.nullable(),
  ntfy: ntfy.nullable(),
  gateway: gateway.nullable(),
  mail: mail.nullable(),
});
export type PagingSettings = z.infer<typeof pagingSettings>;

const channelState = z.object({
  kind: channelKind,
  hasSecret: z.boolean(),
  waiting: z.int(),
  workedAt: instant.nullable(),
  failedAt: instant.nullable(),
  problem: deliveryProblem.nullable(),
});
export type ChannelState = z.infer<typeof channelState>;

const pagingWithState = z.object({ ...pagingSettings.shape, states: z.array(channelState) });

export const channelRoutes = {
  getPaging: {
    method: "GET",
    path: "/api/paging",
    summary: "How pages are sent, and when each channel last worked and failed",
    permission: "administer",
    response: pagingWithState,
  },
  editPaging: {
    method: "PATCH",
    path: "/api/paging",
    summary: "Set up a channel for pages, or turn it off with null",
    permission: "administer",
    body: pagingSettings.partial(),
    response: pagingWithState,
  },
  listChannels: {
    method: "GET",
    path: "/api/channels",
    summary: "Your ways to be paged, the kinds that this site offers, and whether you are available",
    permission: "own-account",
    response: availability.extend({
      items: z.array(channel),
      offered: z.array(channelKind),
      pushKey: z.string().nullable().describe("The key with which a browser subscribes"),
      ntfyUrl: z.string().nullable(),
      phone: z.string().nullable().describe("The gateway uses it, unless you add another number"),
    }),
  },
  addChannel: {
    method: "POST",
    path: "/api/channels",
    summary: "Add a way to be paged",
    permission: "own-account",
    body: newChannel,
    status: 201,
    response: channel,
  },
  removeChannel: {
    method: "DELETE",
    path: "/api/channels/{id}",
    summary: "Remove one of your ways to be paged",
    permission: "own-account",
    params: idInPath,
    response: z.object({}),
  },
} satisfies Routes;
