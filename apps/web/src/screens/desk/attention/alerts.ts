import {
  type Approach,
  dueAt,
  type Id,
  type Instant,
  instantAt,
  isHeadingToScene,
  type Position,
  type Team,
  type Timers,
  type World,
} from "@gripboard/contract";
import { distanceM } from "@gripboard/temporal";
import { correctedCalls, retypedCalls } from "../../../features/incidents/corrected-calls.ts";
import type { Selection } from "../../../features/queue/selection.ts";
import type { LookupIndex } from "../../../server/lookups.ts";

export type Alert = {
  key: string;
  kind: "call" | "corrected" | "action" | "notMoving" | "silent" | "noRoute";
  subject: string;
  since: Instant;
  selection: Selection;
};

type AlertInput = {
  world: World;
  positions: ReadonlyMap<Id, Position>;
  approaches: Approach[];
  timers: Timers;
  nowMs: number;
};

/** A team has left once it is this far from its origin, which is more than the GPS drift of a parked vehicle. */
const MOVED_M = 50;

const isPast = (nowMs: number, since: Instant, seconds: number) => nowMs > Date.parse(since) + seconds * 1000;

/** The calls, actions and teams that are overdue, oldest first. */
export const alertsOf = (input: AlertInput, lookups: LookupIndex): Alert[] =>
  [...overdueIn(input, lookups), ...teamAlerts(input), ...correctionAlerts(input)].sort(
    (a, b) => Date.parse(a.since) - Date.parse(b.since),
  );

/** The calls and actions that have waited too long. Each has the same key as its row in the queue. */
export function overdueIn(
  { world, timers, nowMs }: Omit<AlertInput, "positions" | "approaches">,
  lookups: LookupIndex,
): Alert[] {
  const calls = [...world.call.values()]
    .filter(({ state, receivedAt }) => state === "unprocessed" && isPast(nowMs, receivedAt, timers.callWaitSeconds))
    .map(
      ({ id, type, receivedAt }): Alert => ({
        key: `call ${id}`,
        kind: "call",
        subject: lookups.label("call-types", type),
        since: receivedAt,
        selection: { call: id },
      }),
    );

  const actions = [...world.action.values()]
    .filter(
      (action) =>
        action.state === "pending" &&
        isPast(nowMs, dueAt(action), lookups.find("priorities", action.priority)?.waitSeconds ?? 0),
    )
    .map(
      (action): Alert => ({
        key: `action ${action.id}`,
        kind: "action",
        subject: `#${action.incidentId} ${lookups.label("action-kinds", action.kind)}`,
        since: dueAt(action),
        selection: { incident: action.incidentId, action: action.id },
      }),
    );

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
    };
    const isCorrected = [correctedCalls, retypedCalls].some((find) => find(incident, [call], [statement]).length > 0);
    return isCorrected ? [{ ...alert, kind: "corrected" }] : [];
  });
}

function teamAlerts(input: AlertInput): Alert[] {
  const { world, positions, timers, nowMs } = input;
  const approaches = new Map(input.approaches.map((approach) => [approach.teamId, approach]));
  const silentBefore = instantAt(nowMs - timers.silenceSeconds * 1000);
  const alerts: Alert[] = [];
  for (const team of world.team.values()) {
    const problem =
      departureProblemOf(team, approaches.get(team.id), input) ?? silenceOf(team, positions.get(team.id), silentBefore);
    if (problem)
      alerts.push({ key: `team ${team.id}`, subject: team.callSign, selection: { team: team.id }, ...problem });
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
