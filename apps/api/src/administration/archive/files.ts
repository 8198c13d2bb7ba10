import type { Id, WholeIncident } from "@gripboard/contract";
import { instantAt } from "@gripboard/contract";
import { writeGpx } from "@gripboard/formats";
import { DAY_MS } from "@gripboard/temporal";
import { openDocument } from "../../command/links/documents.ts";
import { familyOf } from "../../dispatch/incidents/queries.ts";
import { getTrack } from "../../organisation/tracks/queries.ts";
import { selectSealedEntries } from "../../platform/chain/hashes.ts";
import { chainHead } from "../../platform/chain/seal.ts";
import type { Db } from "../../platform/database/sql.ts";
import { rowsOf } from "../../platform/database/sql.ts";
import { entriesAbout } from "../../platform/journal/history.ts";
import type { Services } from "../../platform/services.ts";
import type { ArchivedFile } from "./zip.ts";

const ENTRIES_PER_READ = 500;

type ArchiveServices = Services<"db" | "clock" | "exercise">;

/** Users' text becomes part of a file's name, which must not lead out of its folder. */
const fileName = (text: string) => [...text.replace(/[^\p{L}\p{N}.-]+/gu, "_")].slice(-100).join("");

const asJson = (value: unknown) => [`${JSON.stringify(value, null, 2)}\n`];

/** Each entry comes with its seal and the hash before it, which is all that it takes to check it. */
async function* journalLines(db: Db, seqs: number[]): AsyncGenerator<string> {
  for (let start = 0; start < seqs.length; start += ENTRIES_PER_READ) {
    const entries = await selectSealedEntries(db)
      .select(
        db.raw(
          "(select hash from journal_seals earlier where earlier.seq = journal_seals.previous_seq) as previous_hash",
        ),
        db.raw("(select name from users where id = actor_id) as actor"),
      )
      .whereRaw("seq = any(?)", [seqs.slice(start, start + ENTRIES_PER_READ)]);
    yield entries.map((entry) => `${JSON.stringify(entry)}\n`).join("");
  }
}

/** The incident's own entries, those of the incidents that were merged into it, and those that erased from them. */
async function seqsAbout(db: Db, id: Id): Promise<number[]> {
  const entries: { seq: number }[] = await entriesAbout(db, await familyOf(db, id))
    .clearSelect()
    .select("seq");
  const own = entries.map(({ seq }) => seq);
  const erasures = await rowsOf<{ seq: number }>(
    db,
    "select distinct (value ->> 'bySeq')::bigint as seq from journal_seals, jsonb_each(erased) where seq = any(:own)",
    { own },
  );
  return [...own, ...erasures.map(({ seq }) => seq)].sort((a, b) => a - b);
}

/** One file for each day that a team was assigned or linked, which keeps each within the limit of a track. */
async function* tracksOf(
  services: ArchiveServices,
  { assignments, links }: WholeIncident,
): AsyncGenerator<ArchivedFile> {
  const periods = [
    ...assignments.map(({ teamId, assignedAt, endedAt }) => ({ teamId, startedAt: assignedAt, endedAt })),
    ...links.flatMap(({ teamId, startedAt, endedAt }) => (teamId ? { teamId, startedAt, endedAt } : [])),
  ];
  let count = 0;
  for (const { teamId, startedAt, endedAt } of periods) {
    const endMs = endedAt ? Date.parse(endedAt) : services.clock();
    for (let fromMs = Date.parse(startedAt); fromMs <= endMs; fromMs += DAY_MS) {
      const period = { from: instantAt(fromMs), to: instantAt(Math.min(endMs, fromMs + DAY_MS - 1)) };
      const track = await getTrack(services, teamId, period);
      if (track.fixes.length > 0)
        yield { path: `tracks/${++count}-${fileName(track.callSign)}.gpx`, content: [writeGpx(track)] };
    }
  }
}

export async function* filesOf(
  services: ArchiveServices,
  incident: WholeIncident,
  reports: Uint8Array,
): AsyncGenerator<ArchivedFile> {
  const { db, clock, exercise } = services;
  const seqs = await seqsAbout(db, incident.id);
  const about = { format: "gripboard-archive", incidentId: incident.id, madeAt: instantAt(clock()), exercise };
  yield { path: "archive.json", content: asJson({ ...about, journalHead: await chainHead(db) }) };
  yield { path: "incident.json", content: asJson(incident) };
  yield { path: "journal.jsonl", content: journalLines(db, seqs) };
  if (reports.length > 0) yield { path: "reports.html", content: [reports] };
  yield* tracksOf(services, incident);

  const stored = [
    ...incident.links.map(({ id, documentId, name }) => ({ documentId, path: `documents/${id}-${fileName(name)}` })),
    ...incident.photos.map(({ id, documentId, format }) => ({ documentId, path: `photos/${id}.${format}` })),
  ];
  for (const { documentId, path } of stored)
    if (documentId) yield { path, content: (await openDocument(db, documentId)).content, isStored: true };
}
