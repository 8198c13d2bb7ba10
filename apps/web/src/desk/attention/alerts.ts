import {
  type Approach,
  dueAt,
  type Id,
  type Instant,
  isHeadingToScene,
  type Position,
  type Team,
  type Timers,
  type World,
} from "@gripboard/contract";
import { distanceM } from "@gripboard/temporal";
import type { Vocabulary } from "../../server/lookups.ts";
import type { Selection } from "../useSelection.ts";

export type Alert = {
  key: string;
  kind: "call" | "action" | "standing" | "silent" | "noRoute";
  subject: string;
  since: Instant;
  selection: Selection;
};

type Situation = {
  world: World;
  positions: ReadonlyMap<Id, Position>;
  approaches: Approach[];
  timers: Timers;
  nowMs: number;
};

/** More than a parked tracker's fixes wander. */
const MOVED_M = 50;

/** All that has gone on longer than it should, the oldest first. A row of the queue has the key of its alert. */
export function alertsOf(situation: Situation, words: Vocabulary): Alert[] {
  const { world, timers, nowMs } = situation;
  const isPast = (since: Instant, seconds: number) => nowMs > Date.parse(since) + seconds * 1000;

  const calls = [...world.call.values()]
    .filter(({ state, receivedAt }) => state === "unprocessed" && isPast(receivedAt, timers.callWaitSeconds))
    .map(
      ({ id, type, receivedAt }): Alert => ({
        key: `call ${id}`,
        kind: "call",
        subject: words.label("call-types", type),
        since: receivedAt,
        selection: { call: id },
      }),
    );

  const actions = [...world.action.values()]
    .filter(
      (action) =>
        action.state === "pending" &&
        isPast(dueAt(action), words.find("priorities", action.priority)?.waitSeconds ?? 0),
    )
    .map(
      (action): Alert => ({
        key: `action ${action.id}`,
        kind: "action",
        subject: `#${action.incidentId} ${words.label("action-kinds", action.kind)}`,
        since: dueAt(action),
        selection: { incident: action.incidentId, action: action.id },
      }),
    );

  const teams = [...world.team.values()].flatMap((team): Alert[] => {
    const trouble = troubleOf(team, situation, isPast);
    return trouble
      ? [{ key: `team ${team.id}`, subject: team.callSign, selection: { team: team.id }, ...trouble }]
      : [];
  });
  return [...calls, ...actions, ...teams].sort((a, b) => Date.parse(a.since) - Date.parse(b.since));
}

function troubleOf(
  team: Team,
  situation: Situation,
  isPast: (since: Instant, seconds: number) => boolean,
): Pick<Alert, "kind" | "since"> | undefined {
  const { world, positions, approaches, timers } = situation;
  const position = positions.get(team.id);
  const job = world.assignment.get(team.assignmentId ?? 0);

  const hasArrived = approaches.some(({ teamId, arrivedAt }) => teamId === team.id && arrivedAt);
  if (job && isHeadingToScene(team.status) && !hasArrived) {
    if (position && approaches.some(({ teamId, seconds }) => teamId === team.id && seconds === null)) {
      return { kind: "noRoute", since: job.assignedAt };
    }
    // Of a team without a tracker, only its own word is known.
    const isTracked = position && job.origin && position.observedAt > job.assignedAt;
    const hasLeft =
      isTracked && job.origin
        ? distanceM(job.origin.coordinates, position.location.coordinates) > MOVED_M
        : team.status === "en-route";
    if (!hasLeft && isPast(job.assignedAt, job.turnOutSeconds + timers.moveWaitSeconds))
      return { kind: "standing", since: job.assignedAt };
  }

  const heardAt = position && position.observedAt > team.statusAt ? position.observedAt : team.statusAt;
  const isOut = team.status !== "at-station" && team.status !== "out-of-service";
  return isOut && isPast(heardAt, timers.silenceSeconds) ? { kind: "silent", since: heardAt } : undefined;
}
