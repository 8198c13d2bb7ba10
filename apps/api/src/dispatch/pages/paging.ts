import {
  type Assignment,
  type ChannelKind,
  type Convening,
  channelKind,
  groupBy,
  type Id,
  type Incident,
  type Instant,
  instantAt,
  type NewEntity,
  type Page,
  type PushKeys,
  type Team,
  type TeamMessage,
} from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import { onCallFor } from "../../organisation/duty/on-call.ts";
import { type Db, insertRows, rowsOf } from "../../platform/database/sql.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { Refusal } from "../../platform/refusal.ts";
import { loadPaging, offeredKinds } from "../channels/settings.ts";

/* Who is paged for what. A command only fills the outbox, and `sender.ts` empties it after the commit. */

/** What is entered later than this is being written up afterwards, and wakes nobody. */
const FRESH_MS = 2 * MINUTE_MS;

export const isFresh = (tx: Tx, at: Instant): boolean => Date.parse(tx.now) - Date.parse(at) <= FRESH_MS;

type Wanted = Omit<NewEntity<"page">, "startedAt">;
type Address = { userId: Id; kind: ChannelKind; address: string; keys: PushKeys | null; language: string | null };
type Addressee = { userId: Id; name: string; deputyId: Id | null };

/** A user's phone number is their address at the gateway, unless they have given another. */
const ADDRESSES_SQL = `
  select user_id, kind, address, keys, language from channels where user_id = any(:userIds) and kind = any(:kinds)
  union all
  select id, 'gateway', phone, null, null from users
  where id = any(:userIds) and 'gateway' = any(:kinds) and phone is not null
    and not exists (select from channels where user_id = users.id and kind = 'gateway')`;

type Options = {
  /** Also makes a page for someone without a channel, who may see it on a screen or be phoned by the desk. */
  evenWithoutChannel?: boolean;
  only?: ChannelKind;
};

export async function pagePeople(
  tx: Tx,
  people: Wanted[],
  { evenWithoutChannel, only }: Options = {},
): Promise<Page[]> {
  if (people.length === 0) return [];
  const { settings } = await loadPaging(tx.db);
  const kinds = offeredKinds(settings).filter((kind) => !only || kind === only);
  const userIds = people.map(({ userId }) => userId);
  const all = kinds.length > 0 ? await rowsOf<Address>(tx.db, ADDRESSES_SQL, { userIds, kinds }) : [];
  const addresses = groupBy(all, ({ userId }) => userId);
  const paged = people.filter(({ userId }) => evenWithoutChannel || addresses.has(userId));
  const pages = await tx.createAll(
    "page",
    "page.made",
    paged.map((page) => ({ ...page, startedAt: tx.now })),
  );

  const staleAt = instantAt(Date.parse(tx.now) + settings.staleSeconds * 1000);
  const deliveries = pages.flatMap(({ id: pageId, userId }) =>
    (addresses.get(userId) ?? []).map(({ kind, address, keys, language }) => ({
      pageId,
      step: channelKind.options.indexOf(kind),
      kind,
      address,
      keys,
      language: language ?? settings.language,
      dueAt: tx.now,
      staleAt,
    })),
  );
  await insertRows(tx.db, "pageDeliveries", deliveries);
  tx.hasOutgoing ||= deliveries.length > 0;
  return pages;
}

export const availablePeople = (db: Db, userIds: Id[]): Promise<Addressee[]> =>
  db("users")
    .whereRaw("id = any(?)", [userIds])
    .where({ available: true, disabled: false })
    .orderBy("id")
    .select("id as userId", "name", "deputyId");

/** Where a team has a least crew, the desk must know of every member whether they come. */
export async function pageCrew(tx: Tx, team: Team, { id, incidentId, assignedAt }: Assignment): Promise<void> {
  if (team.memberIds.length === 0 || !isFresh(tx, assignedAt)) return;
  const subject = { reason: "assignment", incidentId, teamId: team.id, assignmentId: id } as const;
  const members = await availablePeople(tx.db, team.memberIds);
  await pagePeople(
    tx,
    members.map((member) => ({ ...member, ...subject })),
    { evenWithoutChannel: team.leastCrew !== null },
  );
}

/** Someone on call who has said that they are unavailable is passed over for their deputy. */
export async function pageCommandTeam(tx: Tx, incident: Incident, convening: Convening): Promise<void> {
  if (!isFresh(tx, convening.startedAt)) return;
  const subject = { reason: "convening", incidentId: incident.id, conveningId: convening.id } as const;
  const people: Wanted[] = [];
  for (const { functionCode, userId, deputyId } of await onCallFor(tx.db, convening.team, incident, tx.now)) {
    const user = await tx.db("users").where({ id: userId }).first("name", "deputyId", "available", "disabled");
    const onCall = { userId, name: user.name, deputyId: deputyId ?? user.deputyId };
    const [deputy] = user.available && !user.disabled ? [] : await availablePeople(tx.db, [onCall.deputyId]);
    if (deputy || !user.disabled) people.push({ ...(deputy ?? onCall), ...subject, functionCode });
  }
  await pagePeople(tx, people, { evenWithoutChannel: true });
}

/** A volunteer who said that they aren't coming to the team's job is left in peace. */
export async function pageRecipients(tx: Tx, { id, incidentId, teamIds }: TeamMessage): Promise<void> {
  const members = await rowsOf<{ userId: Id; name: string; teamId: Id }>(
    tx.db,
    `select user_id, name, team_id from team_members join users on users.id = user_id join teams on teams.id = team_id
     where team_id = any(:teamIds) and not disabled and coalesce((
       select answer = 'coming' from pages where assignment_id = teams.assignment_id and pages.user_id = users.id limit 1
     ), available)
     order by user_id`,
    { teamIds },
  );
  await pagePeople(
    tx,
    members.map((member) => ({ ...member, reason: "message", incidentId, messageId: id })),
  );
}

/** A test can cost money, and can be aimed at any number. */
const TESTS_IN_TEN_MINUTES = 10;

export async function sendTestPage(tx: Tx, userId: Id, kind: ChannelKind): Promise<Page> {
  const since = instantAt(Date.parse(tx.now) - 10 * MINUTE_MS);
  const recent = await tx.db("pages").where({ userId, reason: "test" }).where("startedAt", ">", since).pluck("id");
  if (recent.length >= TESTS_IN_TEN_MINUTES) throw new Refusal("too-many-tests", { limit: TESTS_IN_TEN_MINUTES });
  const name = (await tx.author()).author ?? "";
  const [page] = await pagePeople(tx, [{ userId, name, reason: "test", incidentId: null }], { only: kind });
  if (!page) throw new Refusal("channel-off");
  return page;
}
