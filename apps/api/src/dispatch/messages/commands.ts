import { type BodyOf, type Id, instantAt, isOrder, MAX_RECIPIENTS, type TeamMessage } from "@gripboard/contract";
import { HOUR_MS } from "@gripboard/temporal";
import type { Principal } from "../../platform/access/credentials.ts";
import { notBefore, type Tx } from "../../platform/journal/tx.ts";
import { badField, Refusal } from "../../platform/refusal.ts";
import { getSurvivor } from "../incidents/queries.ts";
import { refuseOtherIncidents } from "../incidents/reporting.ts";
import { isFresh, pageRecipients } from "../pages/paging.ts";
import { type Addressee, addresseesOf, teamIdsOn } from "./queries.ts";

/** One shift. */
const LIFETIME_MS = 12 * HOUR_MS;

type Request = BodyOf<"sendMessage">;

async function getAddressees(tx: Tx, ids: Id[], path: string): Promise<Addressee[]> {
  const teams = await addresseesOf(tx.db, ids);
  if (teams.length < new Set(ids).size) throw badField(path, "unknown-reference");
  return teams;
}

/** A crew's word for the desk must arrive, so after its incident has closed it stands by itself. */
async function incidentOf(tx: Tx, { incidentId, teamIds }: Request, concerned: Addressee[]) {
  const [shared, another] = new Set(concerned.map((team) => team.incidentId));
  const id = incidentId === undefined && another === undefined ? shared : incidentId;
  const incident = id ? await getSurvivor(tx.db, id) : undefined;
  if (incident?.state !== "closed") return incident;
  if (teamIds?.length !== 0) throw new Refusal("incident-closed", { incidentId: incident.id });
}

async function refuseUnlessLeader(
  tx: Tx,
  who: Principal,
  from: Addressee | undefined,
  incidentId: Id | undefined,
  to: Addressee[],
) {
  const allowedIds = incidentId && from?.leaderId === who.userId ? await teamIdsOn(tx.db, incidentId) : [];
  if (![from, ...to].every((team) => team && allowedIds.includes(team.id))) throw new Refusal("not-team-leader");
}

async function recipientsOf(
  tx: Tx,
  named: Addressee[] | undefined,
  incidentId: Id | undefined,
  fromId: Id | undefined,
) {
  if (!named && !incidentId) throw badField("teamIds", "missing");
  const teams =
    named ?? (await addresseesOf(tx.db, await teamIdsOn(tx.db, incidentId ?? 0))).filter(({ id }) => id !== fromId);
  if (!named && teams.length === 0) throw new Refusal("no-recipients");
  if (teams.length === 0 && !fromId) throw badField("teamIds", "too-few", { limit: 1 });
  if (teams.length > MAX_RECIPIENTS) throw badField("teamIds", "too-many", { limit: MAX_RECIPIENTS });
  const disbanded = teams.find(({ disbandedAt }) => disbandedAt);
  if (disbanded) throw new Refusal("team-disbanded", { callSign: disbanded.callSign });
  return teams;
}

export async function sendMessage(tx: Tx, who: Principal, request: Request): Promise<TeamMessage> {
  const { kind, text, fromTeamId, teamIds, observedAt } = request;
  if (!text && !isOrder(kind)) throw badField("text", "empty");
  const [from] = fromTeamId ? await getAddressees(tx, [fromTeamId], "fromTeamId") : [];
  const named = teamIds && (await getAddressees(tx, teamIds, "teamIds"));
  const incident = await incidentOf(tx, request, from ? [from] : (named ?? []));
  const to = await recipientsOf(tx, named, incident?.id, from?.id);
  if (incident) await refuseOtherIncidents(tx, who, incident.id, observedAt);
  if (who.role === "field" && to.length > 0) await refuseUnlessLeader(tx, who, from, incident?.id, to);

  const sentAt = tx.happenedAfter(observedAt, notBefore(incident?.startedAt, "before-incident-start"));
  // An order that is written up afterwards, or that a phone sends late, must not send crews running now.
  const urgent = (request.urgent || isOrder(kind)) && (to.length === 0 || isFresh(tx, sentAt));
  return deliver(tx, from, to, { incidentId: incident?.id ?? null, kind, urgent, text, sentAt });
}

/** The answer to a roll call of a crew member who has only the link of their page. */
export async function reportSomeoneMissing(tx: Tx, { incidentId }: TeamMessage, teamId: Id, text: string) {
  const [from] = await addresseesOf(tx.db, [teamId]);
  await deliver(tx, from, [], { incidentId, kind: "text", urgent: true, text, sentAt: tx.now });
}

type Content = Pick<TeamMessage, "incidentId" | "kind" | "urgent" | "text" | "sentAt">;

async function deliver(tx: Tx, from: Addressee | undefined, to: Addressee[], content: Content): Promise<TeamMessage> {
  const { incidentId, kind, urgent, text, sentAt } = content;
  const shared = { incidentId, sentAt, lapsesAt: instantAt(Date.parse(tx.now) + LIFETIME_MS) };
  const message = await tx.create(
    "message",
    "message.sent",
    {
      ...shared,
      kind,
      urgent,
      text,
      author: (await tx.author()).author,
      fromTeamId: from?.id ?? null,
      fromCallSign: from?.callSign ?? null,
      teamIds: to.map(({ id }) => id),
      settledAt: null,
    },
    sentAt,
  );
  const receipts = to.map(({ id, callSign }) => ({
    ...shared,
    messageId: message.id,
    teamId: id,
    callSign,
    acknowledgedAt: null,
  }));
  await tx.createAll("receipt", "receipt.made", receipts, sentAt);
  if (urgent && to.length > 0) await pageRecipients(tx, message);
  return message;
}
