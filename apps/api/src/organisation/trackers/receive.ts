import type { IncomingMessage } from "node:http";
import type { BodyOf, Id, Signal } from "@gripboard/contract";
import { instantAt } from "@gripboard/contract";
import type { TrackerReport, TrackerRequest } from "@gripboard/formats";
import { earliest } from "../../platform/clock.ts";
import { readUpload } from "../../platform/http/upload.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { Refusal } from "../../platform/refusal.ts";
import type { Services } from "../../platform/services.ts";
import { checkFixes, type TeamFix } from "../positions/check.ts";
import { toTeamFix } from "../positions/measured.ts";
import { setAside, type UnusableReport } from "../positions/store.ts";
import type { FixWriter } from "../positions/writer.ts";
import type { TrackerLookup } from "./lookup.ts";

export type TrackerServices = Services<"db" | "clock" | "config" | "write"> & {
  writeFixes: FixWriter;
  /** Passes a tracker's SOS on to the desk. */
  raiseSignal(tx: Tx, teamId: Id, alarm: BodyOf<"raiseSignal"> & Pick<Signal, "source">): Promise<Signal>;
};

export type Protocol = (request: TrackerRequest) => TrackerReport[];

const MAX_REPORT_BYTES = 2 * 2 ** 20;
const NO_BODY = Buffer.alloc(0);

/** At most this many unusable reports are stored for a request, which is enough to diagnose the tracker. */
const MAX_UNUSABLE_REPORTS = 100;

/** A tracker's `heardAt` is updated at most this often. Updating it for every report would double the writes. */
const HEARD_EVERY_MS = 30_000;

/** Phones resend their oldest position until they get a 2xx, so a request only fails for a wrong secret or an outage. */
export async function receiveReports(
  services: TrackerServices,
  trackers: TrackerLookup,
  protocol: Protocol,
  secret: string,
  request: IncomingMessage,
): Promise<void> {
  const { db, clock } = services;
  const tracker = await trackers.find(secret);
  if (!tracker) throw new Refusal("unknown-tracker");

  const { teamId, heardAt } = tracker;
  const nowMs = clock();
  const reports = await readReports(request, protocol, nowMs);
  const fixes: TeamFix[] = [];
  const unusable: UnusableReport[] = [];
  let alarm: { fix: TeamFix | undefined } | undefined;
  for (const report of reports) {
    const fix = report.fix && toTeamFix(teamId, report.fix);
    const reason = report.fault ?? (report.fix && !fix ? "bad-time" : undefined);
    const observedAt = fix?.observedAt ?? instantAt(Math.min(report.atMs, nowMs));
    if (fix) fixes.push(fix);
    if (reason) unusable.push({ observedAt, reason });
    if (report.sos) alarm = { fix };
  }

  if (alarm) await raiseAlarm(services, teamId, alarm.fix, fixes);
  await services.writeFixes(fixes);
  if (unusable.length > 0) await setAside(db, teamId, unusable.slice(0, MAX_UNUSABLE_REPORTS), instantAt(nowMs));
  if (heardAt && nowMs - Date.parse(heardAt) < HEARD_EVERY_MS) return;
  const battery = reports.findLast(({ batteryPercent }) => batteryPercent !== undefined)?.batteryPercent;
  await trackers.updateLastHeard({ id: teamId, at: instantAt(nowMs), battery });
}

/**
 * Every SOS counts, from the moment that it arrives. Traccar Client sends one only once, and indoors it gives it the
 * time of its last fix.
 */
async function raiseAlarm(services: TrackerServices, teamId: Id, fix: TeamFix | undefined, fixes: TeamFix[]) {
  // Help must not be sent to an implausible location. A signal without one gets the team's last plausible position.
  const now = instantAt(services.clock());
  const timed = fix && { ...fix, observedAt: earliest(fix.observedAt, now) };
  const checked = await checkFixes(
    services.db,
    fixes.map((each) => (each === fix && timed ? timed : each)),
    Date.parse(now),
  );
  const verdict = checked.find((each) => each.fix.location === fix?.location)?.verdict;
  const place = timed &&
    verdict !== "jump" && { location: timed.location, locatedAt: timed.observedAt, accuracyM: timed.accuracyM };
  await services.write(
    { userId: null, arrivedAt: now },
    async (tx) => (await services.raiseSignal(tx, teamId, { ...place, source: "tracker" })).id,
    { isUrgent: true },
  );
}

async function readReports(request: IncomingMessage, protocol: Protocol, nowMs: number): Promise<TrackerReport[]> {
  const query = /\?(.*)/s.exec(request.url ?? "")?.[1] ?? "";
  try {
    const body = request.method === "GET" ? NO_BODY : await readUpload(request, MAX_REPORT_BYTES);
    return protocol({ query, contentType: request.headers["content-type"] ?? "", body, nowMs });
  } catch (error) {
    if (error instanceof Refusal) return [{ fault: "unreadable", sos: false, atMs: nowMs }];
    throw error;
  }
}
