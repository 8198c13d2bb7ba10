import type { Client, Id, LocatedTeam, NewAction } from "@gripboard/contract";
import { distanceM } from "@gripboard/temporal";
import { findRandomAddress } from "../map-queries.ts";
import type { Random } from "../random.ts";
import { CALL_SCRIPTS } from "../simulator/call-scripts.ts";
import { DEFAULT_RESULT_BY_SERVICE } from "../simulator/colleague.ts";
import { isPatrol, SHARE_TAKEN_TO_HOSPITAL } from "../simulator/crews.ts";
import type { World } from "../simulator/world.ts";
import { type Deployment, intakeSteps, planDeployment, type Step } from "./job.ts";

const MIN_CALL_HANDLING_MS = 20_000;
const MAX_EXTRA_CALL_HANDLING_MS = 90_000;
const DISPATCH_DELAY_MS: [min: number, max: number] = [3000, 20_000];
const FINISH_ACTION_DELAY_MS = 30_000;
const CLOSE_INCIDENT_DELAY_MS = 20_000;
const DEFAULT_TURN_OUT_SECONDS = 60;

/** Invents the jobs of the past day, in order of time, and tracks which teams they keep busy. */
export class JobPlanner {
  readonly #client: Client;
  readonly #world: World;
  readonly #teams: LocatedTeam[];
  readonly #random: Random;
  readonly #busyUntilMs = new Map<Id, number>();

  constructor(client: Client, world: World, teams: LocatedTeam[], random: Random) {
    this.#client = client;
    this.#world = world;
    this.#teams = teams.filter((team) => !isPatrol(team));
    this.#random = random;
  }

  /** Plans the steps of a job whose call comes in at the given instant. */
  async jobAt(atMs: number): Promise<Step[]> {
    const random = this.#random;
    const { lookups, stations, bounds } = this.#world;
    const script = random.pick(CALL_SCRIPTS.filter(({ type }) => type !== "patient-transport"));
    const address = await findRandomAddress(this.#client, bounds, random, random.pick(stations).location.coordinates);
    const plan =
      lookups["call-types"].find(({ code }) => code === script.type)?.plans[lookups.scales[0]?.code ?? ""] ?? [];
    if (!address) return [];

    const scene = address.location.coordinates;
    // Cubing the random number makes most calls quick to handle, and a few slow.
    const openedMs = atMs + Math.round(MIN_CALL_HANDLING_MS + MAX_EXTRA_CALL_HANDLING_MS * random.next() ** 3);
    const actions: NewAction[] = [];
    const steps: Step[] = [];
    let endMs = openedMs;
    for (const {
      kind,
      priority,
      needs: [need],
    } of plan) {
      const deployment = need && this.#deploymentFor(need.type, address.location.coordinates, openedMs);
      if (!deployment) continue;
      const actionIndex = actions.push({ kind, priority, needs: [need] }) - 1;
      const sentMs = openedMs + Math.round(random.between(...DISPATCH_DELAY_MS));
      const planned = await planDeployment(this.#client, deployment, actionIndex, scene, sentMs, random);
      const service = lookups["action-kinds"].find(({ code }) => code === kind)?.service ?? "";
      const body = {
        result: deployment.hospital ? "taken-to-hospital" : (DEFAULT_RESULT_BY_SERVICE[service] ?? "resolved"),
      };
      const finishedMs = planned.doneMs + FINISH_ACTION_DELAY_MS;
      steps.push(...planned.steps, {
        atMs: finishedMs,
        run: ({ call }, { actionIds }) => call("finishAction", { params: { id: actionIds[actionIndex] ?? 0 }, body }),
      });
      this.#busyUntilMs.set(deployment.teamId, planned.backMs);
      endMs = Math.max(endMs, finishedMs + CLOSE_INCIDENT_DELAY_MS);
    }
    const closing: Step = {
      atMs: endMs,
      run: ({ call }, { incidentId }) => call("closeIncident", { params: { id: incidentId }, body: {} }),
    };
    return actions.length === 0 ? [] : [...intakeSteps(script, address, actions, atMs, openedMs), ...steps, closing];
  }

  /** Chooses the nearest team of a type that is at its station. */
  #deploymentFor(type: string, scene: Deployment["station"], atMs: number): Deployment | undefined {
    const { lookups, stations, hospitals } = this.#world;
    const { turnOutSeconds = DEFAULT_TURN_OUT_SECONDS, carriesPatients } =
      lookups["team-types"].find(({ code }) => code === type) ?? {};
    const [nearest] = this.#teams
      .filter((team) => team.type === type && (this.#busyUntilMs.get(team.id) ?? 0) < atMs)
      .flatMap(({ id, stationId }) =>
        stations.flatMap((station) =>
          station.id === stationId ? { teamId: id, station: station.location.coordinates } : [],
        ),
      )
      .sort((a, b) => distanceM(a.station, scene) - distanceM(b.station, scene));
    const [hospital] = carriesPatients && this.#random.next() < SHARE_TAKEN_TO_HOSPITAL ? hospitals : [];
    return (
      nearest && {
        ...nearest,
        type,
        turnOutSeconds,
        hospital: hospital && { id: hospital.id, position: hospital.location.coordinates },
      }
    );
  }
}
