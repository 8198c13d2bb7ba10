import type { BodyOf, Id, Link, Team } from "@gripboard/contract";
import { changedAt, overlapping, requestedPeriod, type Span } from "../../dispatch/incidents/periods.ts";
import { findPlace } from "../../geo/places/queries.ts";
import { earliest } from "../../platform/clock.ts";
import { endAt } from "../../platform/journal/periods.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { badField, Refusal } from "../../platform/refusal.ts";

type Request = BodyOf<"createLink">;

const NO_SUBJECT = { userId: null, teamId: null, vehicleId: null, placeId: null, documentId: null, processId: null };

/** Returns the ids of what a link refers to, or undefined if it only has a name. Duplicates have equal subjects. */
export function subjectOf(link: Partial<Link>): Pick<Link, keyof typeof NO_SUBJECT> | undefined {
  const { userId, teamId, vehicleId, placeId, documentId, processId } = { ...NO_SUBJECT, ...link };
  const subject = { userId, teamId, vehicleId, placeId, documentId, processId };
  return Object.values(subject).some(Boolean) ? subject : undefined;
}

export async function makeLink(tx: Tx, id: Id, request: Request): Promise<Link> {
  const { observedAt: _, endedAt: __, ...details } = request;
  const { incident, ...requested } = await requestedPeriod(tx, id, request);
  const name = await nameOf(tx, request);
  const span = await limitToSubjectLifetime(tx, request, incident.id, requested);
  const subject = subjectOf(details);
  const [duplicate] = subject ? await overlapping(tx, "link", incident.id, span).where(subject) : [];
  if (duplicate) throw new Refusal("already-linked", { name });

  const blank = { ...NO_SUBJECT, role: null, quantity: null, unit: null, url: null, note: null };
  const fields = { ...blank, ...details, name, incidentId: incident.id, startedAt: span.startedAt, endedAt: null };
  const link = await tx.create("link", "link.made", fields, span.startedAt);
  if (span.endedAt) await endAt(tx, "link", link, span.endedAt);
  return link;
}

export async function editLink(tx: Tx, id: Id, { observedAt, ...edits }: BodyOf<"editLink">): Promise<void> {
  const link = await tx.get("link", id);
  await tx.edit("link", "link.edited", link, edits, await changedAt(tx, link, observedAt));
}

async function nameOf(tx: Tx, request: Request): Promise<string> {
  async function readName(table: string, column: string, id: Id, path: string): Promise<string> {
    const [row] = await tx.db(table).where({ id }).select(`${column} as name`);
    if (!row) throw badField(path, "unknown-reference");
    return row.name;
  }
  switch (request.kind) {
    case "person":
      return readName("users", "name", request.userId, "userId");
    case "team":
      return readName("teams", "callSign", request.teamId, "teamId");
    case "vehicle":
      return readName("vehicles", "code", request.vehicleId, "vehicleId");
    case "document":
      return readName("documents", "name", request.documentId, "documentId");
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

/** A link to a team or a process can't start before that team or process does, and ends when it ends. */
async function limitToSubjectLifetime(
  tx: Tx,
  request: Request,
  incidentId: Id,
  { startedAt, endedAt }: Span,
): Promise<Span> {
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
