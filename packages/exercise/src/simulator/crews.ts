import {
  type Assignment,
  BLOCKED_ROAD,
  type Client,
  type Fix,
  type Id,
  instantAt,
  isOpenTask,
  type LocatedTeam,
  type LonLat,
  type Measurement,
  type Picture,
  type Position,
  type TeamStatus,
} from "@gripboard/contract";
import { distanceM, isStale, MINUTE_MS } from "@gripboard/temporal";
import { simulateMeasurement } from "../major/leak.ts";
import { findRandomAddress } from "../map-queries.ts";
import { type Random, seededRandom } from "../random.ts";
import { FIRST_REPORTS } from "./call-scripts.ts";
import { advance, extendOffRoad, type Journey, planJourney } from "./journey.ts";
import { ignoreConflict, seededDurationMs, type World } from "./world.ts";

type Team = LocatedTeam & { position: Position; assignment?: Assignment; isOnMajor: boolean; isOnRound: boolean };

/** What a crew is doing: waiting some time or driving somewhere, and the status that it then reports. */
type Activity =
  | { waitMs: number; nextStatus: TeamStatus }
  | { to: LonLat | "anywhere"; speedFactor: number; nextStatus?: TeamStatus };

const PARKED_FIX_INTERVAL_MS = MINUTE_MS;
const TREATMENT_SECONDS = [150, 330] as const;
const WORK_SECONDS = [270, 540] as const;
const TURN_OUT_SECONDS = [4, 10] as const;
const HANDOVER_SECONDS = [60, 120] as const;
export const SHARE_TAKEN_TO_HOSPITAL = 0.6;

/** A crew drives at these shares of the speed with lights and siren. */
export const SPEED_FACTOR = { urgent: 1, careful: 0.8, patrol: 0.6 };

export const isPatrol = ({ type, id }: Pick<Team, "type" | "id">): boolean => type === "police-car" && id % 2 === 0;

const FREE_TO_MEASURE: TeamStatus[] = ["at-station", "available", "on-scene"];
const MEASURING_MS = MINUTE_MS;

/** An incident within this distance of the cold store is taken to be its leak. */
const COLD_STORE_RADIUS_M = 100;

const REPORT_DELAY_MS = 40_000;

/**
 * The delay before a crew reports its next status. A crew that a user leads waits, so that the user can report first.
 * Some other crews are late to report their arrival, so that the desk has something to notice.
 */
function reportDelayMs({ leaderId, type, status, assignmentId }: Team): number {
  const isLate = status === "en-route" && type !== "pump" && (assignmentId ?? 0) % 2 === 0;
  return assignmentId && (leaderId || isLate) ? REPORT_DELAY_MS : 0;
}

/** Simulates every crew from its current status alone, so that it follows whatever the user does to a team. */
export class Crews {
  readonly #client: Client;
  readonly #world: World;
  readonly #random: Random;
  /** A journey is planned again when its `key` changes, which happens with a new status, destination or closure. */
  readonly #journeys = new Map<Id, Journey & { key: string }>();
  /** The time of the last simulated fix of each team. */
  readonly #lastSimulatedAt = new Map<Id, string>();
  #closuresKey = "";

  constructor(client: Client, world: World, random: Random) {
    this.#client = client;
    this.#world = world;
    this.#random = random;
  }

  async act(picture: Picture, nowMs: number): Promise<void> {
    this.#closuresKey = JSON.stringify(picture.drawings.filter(({ type }) => type === BLOCKED_ROAD));
    for (const { position, ...rest } of picture.teams) {
      if (!position || this.#hasRealTracker(rest.id, position, nowMs)) continue;
      const assignment = picture.assignments.find(({ id }) => id === rest.assignmentId);
      const incident = picture.incidents.find(({ id }) => id === assignment?.incidentId);
      const isOnRound = picture.rounds.some(({ actionIds: [first] }) => first === assignment?.actionId);
      const team = { ...rest, position, assignment, isOnMajor: Boolean(incident?.gripLevel), isOnRound };
      const task = picture.measurements.find((each) => each.teamId === team.id && isOpenTask(each));
      const work =
        task && FREE_TO_MEASURE.includes(team.status)
          ? this.#measure(team, task, picture, nowMs)
          : this.#perform(team, this.#activityOf(team, picture), nowMs);
      await work.catch(ignoreConflict);
    }
  }

  /** A team whose position comes from a real phone or tracker isn't simulated, until that position goes stale. */
  #hasRealTracker(id: Id, { observedAt }: Position, nowMs: number): boolean {
    const lastSimulatedAt = this.#lastSimulatedAt.get(id) ?? observedAt;
    this.#lastSimulatedAt.set(id, lastSimulatedAt);
    return observedAt > lastSimulatedAt && !isStale(Date.parse(observedAt), nowMs);
  }

  async #reportFixes(id: Id, body: Fix[]): Promise<void> {
    const last = body.at(-1);
    if (!last) return;
    this.#lastSimulatedAt.set(id, last.observedAt);
    await this.#client.call("reportPositions", { params: { id }, body });
  }

  #activityOf(team: Team, picture: Picture): Activity | undefined {
    const seed = team.assignmentId ?? 0;
    const { assignment } = team;
    const incident = picture.incidents.find(({ id }) => id === assignment?.incidentId);
    switch (team.status) {
      case "assigned":
        return {
          waitMs: (assignment?.turnOutSeconds ?? 0) * 1000 || seededDurationMs(seed, ...TURN_OUT_SECONDS),
          nextStatus: "en-route",
        };
      case "en-route":
        return (
          incident && { to: incident.location.coordinates, speedFactor: SPEED_FACTOR.urgent, nextStatus: "on-scene" }
        );
      case "on-scene": {
        // A major incident keeps its crews until it is scaled down.
        if (team.isOnMajor) return undefined;
        const carries = this.#world.lookups["team-types"].find(({ code }) => code === team.type)?.carriesPatients;
        const transports = carries && (assignment?.hospitalId || seededRandom(-seed).next() < SHARE_TAKEN_TO_HOSPITAL);
        const [minSeconds, maxSeconds] = carries ? TREATMENT_SECONDS : WORK_SECONDS;
        return {
          waitMs: seededDurationMs(seed, minSeconds, maxSeconds),
          nextStatus: transports ? "transporting" : "available",
        };
      }
      case "transporting": {
        const { hospitals } = this.#world;
        const hospital = hospitals.find(({ id }) => id === assignment?.hospitalId) ?? hospitals[0] ?? team.position;
        return { to: hospital.location.coordinates, speedFactor: SPEED_FACTOR.careful, nextStatus: "at-hospital" };
      }
      case "at-hospital":
        return { waitMs: seededDurationMs(seed, ...HANDOVER_SECONDS), nextStatus: "available" };
      case "available": {
        if (isPatrol(team)) return { to: "anywhere", speedFactor: SPEED_FACTOR.patrol };
        const station = this.#world.stations.find(({ id }) => id === (team.standbyStationId ?? team.stationId));
        return (
          station && { to: station.location.coordinates, speedFactor: SPEED_FACTOR.careful, nextStatus: "at-station" }
        );
      }
      default:
        return undefined;
    }
  }

  async #perform(team: Team, activity: Activity | undefined, nowMs: number): Promise<void> {
    if (activity && "to" in activity) return this.#drive(team, activity, nowMs);
    this.#journeys.delete(team.id);
    const doneMs = Date.parse(team.statusAt) + (activity?.waitMs ?? 0) + reportDelayMs(team);
    if (activity && doneMs <= nowMs) return this.#reportStatus(team, activity.nextStatus, doneMs);

    if (nowMs - Date.parse(team.position.observedAt) < PARKED_FIX_INTERVAL_MS) return;
    await this.#reportFixes(team.id, [
      { location: team.position.location, observedAt: instantAt(nowMs), speedMPerS: 0 },
    ]);
  }

  async #drive(
    team: Team,
    { to, speedFactor, nextStatus }: Extract<Activity, { to: unknown }>,
    nowMs: number,
  ): Promise<void> {
    const key = `${team.status} ${team.statusAt} ${to} ${this.#closuresKey}`;
    let journey = this.#journeys.get(team.id);
    if (journey?.key !== key) {
      const from = team.position.location.coordinates;
      const address =
        to === "anywhere" ? await findRandomAddress(this.#client, this.#world.bounds, this.#random, from) : undefined;
      const destination = to === "anywhere" ? (address?.location.coordinates ?? from) : to;
      // A crew with a job catches up on the time that has passed. A patrol simply goes on from now.
      const startMs = nextStatus ? Math.max(Date.parse(team.statusAt), Date.parse(team.position.observedAt)) : nowMs;
      journey = { ...(await planJourney(this.#client, from, destination, startMs, speedFactor, team.type)), key };
      this.#journeys.set(team.id, journey);
    }

    await this.#reportFixes(team.id, advance(journey, nowMs));
    if (journey.reportedMs < journey.endMs) return;
    const reportAtMs = journey.endMs + (nextStatus ? reportDelayMs(team) : 0);
    if (nowMs < reportAtMs) return;
    this.#journeys.delete(team.id);
    if (nextStatus) await this.#reportStatus(team, nextStatus, reportAtMs);
  }

  async #measure(team: Team, task: Measurement, { incidents, weatherHistory }: Picture, nowMs: number): Promise<void> {
    if (team.status === "at-station") return this.#reportStatus(team, "available", nowMs);
    const key = `task ${task.id} ${this.#closuresKey}`;
    let journey = this.#journeys.get(team.id);
    if (journey?.key !== key) {
      const from = team.position.location.coordinates;
      const to = task.location.coordinates;
      const startMs = Math.max(...[task.setAt, team.statusAt, team.position.observedAt].map(Date.parse));
      journey = {
        ...extendOffRoad(await planJourney(this.#client, from, to, startMs, SPEED_FACTOR.careful, team.type), to),
        key,
      };
      this.#journeys.set(team.id, journey);
    }

    await this.#reportFixes(team.id, advance(journey, nowMs));
    const doneMs = journey.endMs + MEASURING_MS + (team.leaderId ? REPORT_DELAY_MS : 0);
    if (journey.reportedMs < journey.endMs || nowMs < doneMs) return;
    const observedAt = instantAt(doneMs);
    await this.#reportFixes(team.id, [{ location: task.location, observedAt, speedMPerS: 0 }]);
    const coldStore = this.#world.coldStore?.location;
    const incident = incidents.find(({ id }) => id === task.incidentId);
    const isLeak =
      coldStore && incident && distanceM(coldStore.coordinates, incident.location.coordinates) < COLD_STORE_RADIUS_M;
    const weather = weatherHistory.filter(({ incidentId }) => incidentId === task.incidentId);
    const body = { ...simulateMeasurement(task, isLeak ? coldStore : undefined, weather), observedAt };
    await this.#client.call("completeMeasurement", { params: { id: task.id }, body });
  }

  async #reportStatus(
    { id, type, assignment, isOnMajor, isOnRound }: Team,
    status: TeamStatus,
    atMs: number,
  ): Promise<void> {
    const { call } = this.#client;
    const observedAt = instantAt(atMs);
    if (isOnRound && assignment && status === "available") {
      await call("finishJob", { params: { id: assignment.actionId }, body: { result: "resolved" } });
      return;
    }
    const mustChoose = status === "transporting" && assignment && !assignment.hospitalId;
    const [fastest] = mustChoose ? (await call("listHospitals", { params: { id: assignment.id } })).items : [];
    const body = { status, assignmentId: assignment?.id, hospitalId: fastest?.hospitalId, observedAt };
    await call("reportStatus", { params: { id }, body });

    const { service = "", firstResponse } = this.#world.lookups["team-types"].find(({ code }) => code === type) ?? {};
    const text = status === "on-scene" && firstResponse && !isOnMajor && FIRST_REPORTS[service];
    if (text && assignment)
      await call("reportProgress", { params: { id: assignment.actionId }, body: { text, observedAt } });
  }
}
