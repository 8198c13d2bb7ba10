import type { Client, Fix, Id, LonLat, NewAction, TeamStatus } from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import type { Address } from "../map-queries.ts";
import type { Random } from "../random.ts";
import type { CallScript } from "../simulator/call-scripts.ts";
import { SPEED_FACTOR } from "../simulator/crews.ts";
import { advance, planJourney } from "../simulator/journey.ts";

/** Runs a function against the server with its clock set to the past, from `startMs` on. */
export type RunInPast = (
  startMs: number,
  run: (client: Client, setClock: (atMs: number) => void) => Promise<void>,
) => Promise<void>;

/** The ids of what the earlier steps of a job have created. */
type CreatedIds = { callId: Id; incidentId: Id; actionIds: Id[] };

export type Step = { atMs: number; run(client: Client, created: CreatedIds): Promise<unknown> };

export type Deployment = {
  teamId: Id;
  type: string;
  station: LonLat;
  turnOutSeconds: number;
  hospital?: { id: Id; position: LonLat };
};

/**
 * Past fixes are sent in batches and only one in three is kept, because the history needs less detail than the live
 * map.
 */
const FIX_BATCH_MS = 45_000;
const KEEP_ONE_FIX_IN = 3;

/** A crew drives at between this share of its usual speed and all of it. */
const MIN_SPEED_SHARE = 0.75;

/** A crew takes between 0.7 and 1.8 times its type's turn-out time. These are milliseconds for each second of that. */
const TURN_OUT_MS_PER_S = { min: 700, max: 1800 };

export function intakeSteps(
  script: CallScript,
  scene: Address,
  actions: NewAction[],
  atMs: number,
  openedMs: number,
): Step[] {
  const { location, label: address } = scene;
  return [
    {
      atMs,
      async run({ call }, created) {
        const body = { originator: "citizen", type: script.type, description: script.description, location, address };
        created.callId = (await call("createCall", { body })).id;
      },
    },
    {
      atMs: openedMs,
      async run({ call }, created) {
        const incident = await call("createIncident", { body: { location, callIds: [created.callId], actions } });
        created.incidentId = incident.id;
        created.actionIds = incident.actions.map(({ id }) => id);
      },
    },
  ];
}

/**
 * Plans one team's part in a job, from dispatch to its return. Routes come from the live server, since the roads are
 * the same as in the past.
 */
export async function planDeployment(
  client: Client,
  deployment: Deployment,
  actionIndex: number,
  scene: LonLat,
  startMs: number,
  random: Random,
) {
  const { teamId, hospital } = deployment;
  const params = { id: teamId };
  const steps: Step[] = [];
  let atMs = startMs;
  let position = deployment.station;
  let assignmentId = 0;

  const wait = (minMs: number, maxMs: number) => (atMs += Math.round(random.between(minMs, maxMs)));
  function reportStatus(status: TeamStatus, hospitalId?: Id): void {
    const isOnJob = status !== "at-station";
    steps.push({
      atMs,
      run: ({ call }) =>
        call("reportStatus", { params, body: { status, hospitalId, ...(isOnJob && { assignmentId }) } }),
    });
  }
  const reportFixes = (body: Fix[]) =>
    body.length > 0 && steps.push({ atMs, run: ({ call }) => call("reportPositions", { params, body }) });
  async function drive(to: LonLat, speedFactor: number): Promise<void> {
    const journey = await planJourney(
      client,
      position,
      to,
      atMs,
      speedFactor * random.between(MIN_SPEED_SHARE, 1),
      deployment.type,
    );
    reportFixes([
      { location: { type: "Point", coordinates: position }, observedAt: new Date(atMs).toISOString(), speedMPerS: 0 },
    ]);
    while (atMs < journey.endMs) {
      atMs = Math.min(atMs + FIX_BATCH_MS, Math.ceil(journey.endMs));
      const fixes = advance(journey, atMs);
      reportFixes(fixes.filter((_, index) => (fixes.length - 1 - index) % KEEP_ONE_FIX_IN === 0));
    }
    position = journey.line.at(-1) ?? to;
  }

  steps.push({
    atMs,
    async run({ call }, { actionIds }) {
      assignmentId = (await call("assignTeam", { params: { id: actionIds[actionIndex] ?? 0 }, body: { teamId } })).id;
    },
  });
  wait(deployment.turnOutSeconds * TURN_OUT_MS_PER_S.min, deployment.turnOutSeconds * TURN_OUT_MS_PER_S.max);
  reportStatus("en-route");
  await drive(scene, SPEED_FACTOR.urgent);
  reportStatus("on-scene");
  wait(10 * MINUTE_MS, 35 * MINUTE_MS);
  if (hospital) {
    reportStatus("transporting", hospital.id);
    await drive(hospital.position, SPEED_FACTOR.careful);
    reportStatus("at-hospital");
    wait(8 * MINUTE_MS, 15 * MINUTE_MS);
  }
  reportStatus("available");
  const doneMs = atMs;
  await drive(deployment.station, SPEED_FACTOR.careful);
  reportStatus("at-station");
  return { steps, doneMs, backMs: atMs };
}

/** Plays the steps of one job in their order, each at its own time. */
export function playJob(runInPast: RunInPast, steps: Step[]): Promise<void> {
  const inOrder = steps.toSorted((a, b) => a.atMs - b.atMs);
  return runInPast(inOrder[0]?.atMs ?? 0, async (client, setClock) => {
    const created = { callId: 0, incidentId: 0, actionIds: [] };
    for (const { atMs, run } of inOrder) {
      setClock(atMs);
      await run(client, created);
    }
  });
}
