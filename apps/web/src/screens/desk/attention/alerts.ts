import {
  type Approach,
  dueAt,
  groupBy,
  type Id,
  type Instant,
  instantAt,
  isHeadingToScene,
  isOpenAction,
  LAST_URGENT,
  type Position,
  type Surge,
  type Team,
  type Timers,
  type World,
} from "@gripboard/contract";
import { distanceM } from "@gripboard/temporal";
import { correctedCalls, retypedCalls } from "../../../features/incidents/corrected-calls.ts";
import { callRowsOf, foldingSurge } from "../../../features/queue/queue.ts";
import { isUrgent, stagesIn } from "../../../features/queue/stages.ts";
import type { LookupIndex } from "../../../server/lookups.ts";
import type { Alert } from "./alert.ts";
import { unansweredIn } from "./unanswered.ts";

type AlertInput = {
  world: World;
  positions: ReadonlyMap<Id, Position>;
  approaches: Approach[];
  timers: Timers;
  nowMs: number;
};

/** A team has left once it is this far from its origin, which is more than the GPS drift of a parked vehicle. */
const MOVED_M = 50;

const ROUTINE = LAST_URGENT + 1;

const isPast = (nowMs: number, since: Instant, seconds: number) => nowMs > Date.parse(since) + seconds * 1000;

/** What is overdue: the most urgent first, and then the oldest. The routine jobs of a surge take one line. */
export function alertsOf(input: AlertInput, lookups: LookupIndex): Alert[] {
  const bySurge = groupBy(overdueIn(input, lookups), ({ surge }) => surge);
  const overdue = [...bySurge].flatMap(([surge, alerts]): Alert[] => {
    if (!surge) return alerts;
    const [since = surge.startedAt] = alerts.map((alert) => alert.since).sort();
    const line = { key: `surge ${surge.id}`, subject: surge.name, selection: { surge: surge.id }, since };
    return [{ ...line, kind: "surge", count: alerts.length, urgency: ROUTINE }];
  });
  const unanswered = unansweredIn(input.world, lookups, input.nowMs, input.timers.callWaitSeconds);
  return [...overdue, ...teamAlerts(input, lookups), ...correctionAlerts(input), ...unanswered].sort(
    (a, b) => a.urgency - b.urgency || Date.parse(a.since) - Date.parse(b.since),
  );
}

/** The calls and actions that have waited too long. A routine call may wait as long as its action then could. */
export function overdueIn(
  { world, timers, nowMs }: Omit<AlertInput, "positions" | "approaches">,
  lookups: LookupIndex,
): (Alert & { surge?: Surge })[] {
  const waitSecondsOf = (priority: string | null) => lookups.find("priorities", priority)?.waitSeconds ?? 0;
  const calls = callRowsOf(world, lookups).flatMap(({ key, call, priority, urgency, since, selection }): Alert[] => {
    const seconds = Math.max(timers.callWaitSeconds, isUrgent(urgency) ? 0 : waitSecondsOf(priority));
    const subject = lookups.label("call-types", call.type);
    return isPast(nowMs, since, seconds) ? [{ key, kind: "call", subject, since, selection, urgency }] : [];
  });

  const stageOf = stagesIn(world, lookups, nowMs);
  const open = [...world.action.values()].filter(isOpenAction);
  const byIncident = groupBy(open, ({ incidentId }) => incidentId);
  const actions = open.flatMap((action) => {
    const { id, incidentId, kind, priority } = action;
    if (stageOf(action) !== "waiting") return [];
    const incident = world.incident.get(incidentId);
    const surge = incident && foldingSurge({ incident, actions: byIncident.get(incidentId) ?? [] }, world, lookups);
    if (!isPast(nowMs, dueAt(action), surge?.waitSeconds ?? waitSecondsOf(priority))) return [];
    return {
      key: `action ${id}`,
      kind: "action" as const,
      subject: `#${incidentId} ${lookups.label("action-kinds", kind)}`,
      since: dueAt(action),
      selection: { incident: incidentId, action: id },
      urgency: lookups.urgencyOf(priority),
      surge,
    };
  });

  return [...calls, ...actions];
}

/** A dispatcher may leave the incident where it is, so a corrected place only asks for attention this long. */
const CORRECTION_ALERT_SECONDS = 600;

function correctionAlerts({ world, nowMs }: AlertInput): Alert[] {
  return [...world.statement.values()].flatMap((statement): Alert[] => {
    const { id, callId, incidentId, source, observedAt } = statement;
    const incident = world.incident.get(incidentId ?? 0);
    const call = world.call.get(callId ?? 0);
    if (source !== "repeat" || !incident || !call || isPast(nowMs, observedAt, CORRECTION_ALERT_SECONDS)) return [];
    const alert = {
      key: `statement ${id}`,
      subject: `#${incident.id}`,
      since: observedAt,
      selection: { incident: incident.id },
      urgency: LAST_URGENT,
    };
    const isCorrected = [correctedCalls, retypedCalls].some((find) => find(incident, [call], [statement]).length > 0);
    return isCorrected ? [{ ...alert, kind: "corrected" }] : [];
  });
}

function teamAlerts(input: AlertInput, { urgencyOf }: LookupIndex): Alert[] {
  const { world, positions, timers, nowMs } = input;
  const approaches = new Map(input.approaches.map((approach) => [approach.teamId, approach]));
  const silentBefore = instantAt(nowMs - timers.silenceSeconds * 1000);
  const alerts: Alert[] = [];
  for (const team of world.team.values()) {
    const problem =
      departureProblemOf(team, approaches.get(team.id), input) ?? silenceOf(team, positions.get(team.id), silentBefore);
    if (!problem) continue;
    const action = world.action.get(world.assignment.get(team.assignmentId ?? 0)?.actionId ?? 0);
    const urgency = action ? urgencyOf(action.priority) : ROUTINE;
    alerts.push({ key: `team ${team.id}`, subject: team.callSign, selection: { team: team.id }, urgency, ...problem });
  }
  return alerts;
}

type TeamProblem = Pick<Alert, "kind" | "since"> | undefined;

function departureProblemOf(
  team: Team,
  approach: Approach | undefined,
  { world, positions, timers, nowMs }: AlertInput,
): TeamProblem {
  const job = world.assignment.get(team.assignmentId ?? 0);
  if (!job || !isHeadingToScene(team.status) || approach?.arrivedAt) return undefined;
  const position = positions.get(team.id);
  if (position && approach?.seconds === null) return { kind: "noRoute", since: job.assignedAt };

  // Without a recent position, the team's reported status decides whether it has left.
  const hasLeft =
    position && job.origin && position.observedAt > job.assignedAt
      ? distanceM(job.origin.coordinates, position.location.coordinates) > MOVED_M
      : team.status === "en-route";
  const isLate = !hasLeft && isPast(nowMs, job.assignedAt, job.turnOutSeconds + timers.moveWaitSeconds);
  return isLate ? { kind: "notMoving", since: job.assignedAt } : undefined;
}

function silenceOf(
  { status, statusAt, formedAt }: Team,
  position: Position | undefined,
  silentBefore: Instant,
): TeamProblem {
  // A team that has sent neither a fix nor a status since it was formed has not gone silent.
  if (status === "available" && (position?.observedAt ?? formedAt) === formedAt && statusAt === formedAt)
    return undefined;
  const heardAt = position && position.observedAt > statusAt ? position.observedAt : statusAt;
  const isOut = status !== "at-station" && status !== "out-of-service";
  return isOut && heardAt < silentBefore ? { kind: "silent", since: heardAt } : undefined;
}
