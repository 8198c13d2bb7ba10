import type { Client, Fix, Id, LonLat, NewAction, TeamStatus } from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import type { Random } from "../random.ts";
import { PACE } from "../simulator/crews.ts";
import { advance, planJourney } from "../simulator/journey.ts";
import type { Script } from "../simulator/scripts.ts";
import type { Spot } from "../terrain.ts";

/** Runs something against the server with its clock set to the past, from `startMs` on. */
export type Past = (
  startMs: number,
  play: (client: Client, setClock: (atMs: number) => void) => Promise<void>,
) => Promise<void>;

/** What the earlier steps of a job have made. */
type Made = { callId: Id; incidentId: Id; actionIds: Id[] };

export type Step = { atMs: number; play(client: Client, made: Made): Promise<unknown> };

export type Sortie = { teamId: Id; home: LonLat; turnOutSeconds: number; hospital?: { id: Id; at: LonLat } };

/** A tracker's fixes are sent in bunches, and only one in three is kept: the past need not be as fine as the present. */
const BUNCH_MS = 45_000;
const ONE_IN = 3;

export function openingSteps(script: Script, spot: Spot, actions: NewAction[], atMs: number, openedMs: number): Step[] {
  const { location, label: address } = spot;
  return [
    {
      atMs,
      async play({ call }, made) {
        const body = { originator: "citizen", type: script.type, description: script.says, location, address };
        made.callId = (await call("createCall", { body })).id;
      },
    },
    {
      atMs: openedMs,
      async play({ call }, made) {
        const incident = await call("createIncident", { body: { location, callIds: [made.callId], actions } });
        Object.assign(made, { incidentId: incident.id, actionIds: incident.actions.map(({ id }) => id) });
      },
    },
  ];
}

/** One team's part in a job, from being sent to being back. Routes are asked of the present, which knows the same roads. */
export async function planSortie(
  present: Client,
  sortie: Sortie,
  action: number,
  scene: LonLat,
  startMs: number,
  random: Random,
) {
  const { teamId, hospital } = sortie;
  const params = { id: teamId };
  const steps: Step[] = [];
  let atMs = startMs;
  let here = sortie.home;
  let assignmentId = 0;

  const wait = (leastMs: number, mostMs: number) => (atMs += Math.round(random.between(leastMs, mostMs)));
  function report(status: TeamStatus, hospitalId?: Id): void {
    const isOnJob = status !== "at-station";
    steps.push({
      atMs,
      play: ({ call }) =>
        call("reportStatus", { params, body: { status, hospitalId, ...(isOnJob && { assignmentId }) } }),
    });
  }
  const send = (body: Fix[]) =>
    body.length > 0 && steps.push({ atMs, play: ({ call }) => call("reportPositions", { params, body }) });
  async function drive(to: LonLat, pace: number): Promise<void> {
    const journey = await planJourney(present, here, to, atMs, pace * random.between(0.75, 1));
    send([{ location: { type: "Point", coordinates: here }, observedAt: new Date(atMs).toISOString(), speedMPerS: 0 }]);
    while (atMs < journey.endMs) {
      atMs = Math.min(atMs + BUNCH_MS, Math.ceil(journey.endMs));
      const fixes = advance(journey, atMs);
      send(fixes.filter((_, index) => (fixes.length - 1 - index) % ONE_IN === 0));
    }
    here = journey.line.at(-1) ?? to;
  }

  steps.push({
    atMs,
    async play({ call }, { actionIds }) {
      assignmentId = (await call("assignTeam", { params: { id: actionIds[action] ?? 0 }, body: { teamId } })).id;
    },
  });
  wait(sortie.turnOutSeconds * 700, sortie.turnOutSeconds * 1800);
  report("en-route");
  await drive(scene, PACE.urgent);
  report("on-scene");
  wait(10 * MINUTE_MS, 35 * MINUTE_MS);
  if (hospital) {
    report("transporting", hospital.id);
    await drive(hospital.at, PACE.careful);
    report("at-hospital");
    wait(8 * MINUTE_MS, 15 * MINUTE_MS);
  }
  report("available");
  const doneMs = atMs;
  await drive(sortie.home, PACE.careful);
  report("at-station");
  return { steps, doneMs, backMs: atMs };
}

/** Plays the steps of one job in their order, each at its own time. */
export function playJob(past: Past, steps: Step[]): Promise<void> {
  const inOrder = steps.toSorted((a, b) => a.atMs - b.atMs);
  return past(inOrder[0]?.atMs ?? 0, async (client, setClock) => {
    const made = { callId: 0, incidentId: 0, actionIds: [] };
    for (const { atMs, play } of inOrder) {
      setClock(atMs);
      await play(client, made);
    }
  });
}
