import { type BodyOf, type ChannelState, channelKind, type PagingSettings } from "@gripboard/contract";
import { generateVAPIDKeys } from "web-push";
import { type Db, rowsOf } from "../../platform/database/sql.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { checkHost, type Reach } from "../../platform/outbound/guard.ts";
import { checkTemplate } from "./gateway.ts";

export type Paging = {
  settings: PagingSettings;
  /** Where the links in pages lead, unless `GRIPBOARD_PUBLIC_URL` says so: where the settings were last saved from. */
  siteUrl: string | null;
  linkKey: string;
  /** Browsers' subscriptions are bound to these, so they are made once and never change. */
  vapidKeys: { publicKey: string; privateKey: string } | null;
};

export const loadPaging = (db: Db): Promise<Paging> =>
  db("paging").first("settings", "siteUrl", "linkKey", "vapidKeys");

export const offeredKinds = (settings: PagingSettings) => channelKind.options.filter((kind) => settings[kind]);

type Peer = { secret?: string; url?: string; host?: string };

const serverOf = ({ url, host }: Peer) => (url ? new URL(url).host : host);

/** A secret stays with its server, so that changing an address never hands it to another. */
function withSecret<Settings extends Peer>(
  edit: Settings | null | undefined,
  stored: Settings | null,
): Settings | null {
  if (edit === undefined) return stored;
  return edit && stored && serverOf(edit) === serverOf(stored) ? { secret: stored.secret, ...edit } : edit;
}

const withoutSecret = <Settings extends Peer>(peer: Settings | null) => peer && { ...peer, secret: undefined };

export async function editPaging(tx: Tx, edits: BodyOf<"editPaging">, siteUrl: string, reach: Reach): Promise<void> {
  const { push, ntfy, gateway, mail } = edits;
  for (const url of push?.extraServices ?? []) checkHost(new URL(url).hostname, reach, "push.extraServices");
  if (ntfy) checkHost(new URL(ntfy.url).hostname, reach, "ntfy.url");
  if (gateway) checkHost(new URL(gateway.url).hostname, reach, "gateway.url");
  if (gateway) checkTemplate(gateway);
  if (mail) checkHost(mail.host, reach, "mail.host");

  const { settings: stored, vapidKeys } = await loadPaging(tx.db);
  const settings = {
    ...stored,
    ...edits,
    ntfy: withSecret(ntfy, stored.ntfy),
    gateway: withSecret(gateway, stored.gateway),
    mail: withSecret(mail, stored.mail),
  };
  await tx.db("paging").update({ settings, siteUrl, vapidKeys: vapidKeys ?? generateVAPIDKeys() });
  // An address or a template can hold a key too, so the entry only says which channels are on.
  const switches = channelKind.options.flatMap((kind) => (kind in edits ? [[kind, edits[kind] !== null]] : []));
  await tx.audit("paging.edited", 1, { ...edits, ...Object.fromEntries(switches) });
}

export async function describePaging(db: Db) {
  const { settings } = await loadPaging(db);
  const states = await rowsOf<Omit<ChannelState, "hasSecret">>(
    db,
    `select kind, count(*) filter (where state = 'waiting' and tries > 0) as waiting,
       max(tried_at) filter (where state = 'sent') as worked_at, max(tried_at) filter (where problem is not null) as failed_at,
       (array_agg(problem order by tried_at desc) filter (where problem is not null))[1] as problem
     from unnest(:kinds::text[]) as kinds (kind) left join page_deliveries using (kind) group by kind`,
    { kinds: channelKind.options },
  );
  return {
    ...settings,
    ntfy: withoutSecret(settings.ntfy),
    gateway: withoutSecret(settings.gateway),
    mail: withoutSecret(settings.mail),
    states: states.map((state) => ({
      ...state,
      hasSecret: state.kind !== "push" && Boolean(settings[state.kind]?.secret),
    })),
  };
}
