import type { BodyOf, Id, Link, Team } from "@gripboard/contract";
import { changedAt, overlapping, requestedPeriod, type Span } from "../../dispatch/incidents/periods.ts";
import { findPlace } from "../../geo/places/queries.ts";
import { earliest } from "../../platform/clock.ts";
import { insertRow } from "../../platform/database/sql.ts";
import { endAt } from "../../platform/journal/periods.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { badField, Refusal } from "../../platform/refusal.ts";

type Request = BodyOf<"createLink">;

const NO_SUBJECT = { userId: null, teamId: null, vehicleId: null, placeId: null, documentId: null, processId: null };

/** What a link ties, where that is a thing that the system knows. Two links with the same subject tie the same thing. */
export function subjectOf(link: Partial<Link>): Pick<Link, keyof typeof NO_SUBJECT> | undefined {
  const { userId, teamId, vehicleId, placeId, documentId, processId } = { ...NO_SUBJECT, ...link };
  const subject = { userId, teamId, vehicleId, placeId, documentId, processId };
  return Object.values(subject).some(Boolean) ? subject : undefined;
}

export async function makeLink(tx: Tx, id: Id, request: Request): Promise<Link> {
  const { observedAt: _, endedAt: __, ...details } = request;
  const { incident, ...asked } = await requestedPeriod(tx, id, request);
  const name = await nameOf(tx, request);
  const span = await withinSubject(tx, request, incident.id, asked);
  const subject = subjectOf(details);
  const [clash] = subject ? await overlapping(tx, "link", incident.id, span).where(subject) : [];
  if (clash) throw new Refusal("already-linked", { name });

  const blank = { ...NO_SUBJECT, role: null, quantity: null, unit: null, url: null, note: null };
  const made = { ...blank, ...details, name, incidentId: incident.id, startedAt: span.startedAt, endedAt: null };
  const link = await tx.create("link", "link.made", made, span.startedAt);
  if (span.endedAt) await endAt(tx, "link", link, span.endedAt);
  return link;
}

export async function editLink(tx: Tx, id: Id, { observedAt, ...edits }: BodyOf<"editLink">): Promise<void> {
  const link = await tx.get("link", id);
  await tx.edit("link", "link.edited", link, edits, await changedAt(tx, link, observedAt));
}

export async function addDocument(tx: Tx, id: Id, name: string, content: Buffer): Promise<Link> {
  return makeLink(tx, id, { kind: "document", documentId: await insertRow(tx.db, "documents", { name, content }) });
}

async function nameOf(tx: Tx, request: Request): Promise<string> {
  async function read(table: string, column: string, id: Id, path: string): Promise<string> {
    const [name] = await tx.db(table).where({ id }).select(`${column} as name`);
    if (!name) throw badField(path, "unknown-reference");
    return name.name;
  }
  switch (request.kind) {
    case "person":
      return read("users", "name", request.userId, "userId");
    case "team":
      return read("teams", "callSign", request.teamId, "teamId");
    case "vehicle":
      return read("vehicles", "code", request.vehicleId, "vehicleId");
    case "document":
      return read("documents", "name", request.documentId, "documentId");
    case "hospital":
    case "shelter": {
      const place = request.placeId ? await findPlace(tx.db, request.placeId) : undefined;
      if (request.placeId && place?.type !== request.kind) throw badField("placeId", `not-a-${request.kind}`);
      const name = request.name ?? (place && (place.name ?? `#${place.id}`));
      if (!name) throw badField("name", "name-or-place-needed");
      return name;
    }
    default:
      return request.name;
  }
}

/** Nobody is involved in a process that isn't running, and no team in anything once it has been disbanded. */
async function withinSubject(tx: Tx, request: Request, incidentId: Id, { startedAt, endedAt }: Span): Promise<Span> {
  const until = (end: string | null) => ({ startedAt, endedAt: end ? earliest(end, endedAt ?? end) : endedAt });
  if (request.kind === "team") {
    const { callSign, formedAt, disbandedAt } = await tx.get("team", request.teamId);
    if (startedAt < formedAt) throw badField("observedAt", "before-named-team-formed", { callSign });
    if (disbandedAt && disbandedAt <= startedAt) throw new Refusal("team-disbanded", { callSign });
    return until(disbandedAt);
  }
  if (request.kind !== "person" || !request.processId) return until(null);
  const process = await tx.get("process", request.processId);
  if (process.incidentId !== incidentId) throw badField("processId", "other-incident");
  if (startedAt < process.startedAt) throw badField("observedAt", "before-process-start");
  if (process.endedAt && process.endedAt <= startedAt) throw new Refusal("already-ended");
  return until(process.endedAt);
}

export const linkNewTeam = (tx: Tx, { id, formedAt }: Team, incidentId: Id) =>
  makeLink(tx, incidentId, { kind: "team", teamId: id, observedAt: formedAt });
