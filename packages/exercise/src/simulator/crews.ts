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
import { measure } from "../major/leak.ts";
import { type Random, seededRandom } from "../random.ts";
import { findSpot } from "../terrain.ts";
import { advance, type Journey, onTo, planJourney } from "./journey.ts";
import { FIRST_REPORTS } from "./scripts.ts";
import { type Stage, spanMs, unlessOvertaken } from "./stage.ts";

type Team = LocatedTeam & { position: Position; assignment?: Assignment; isOnMajor: boolean };

/** What a crew is doing: waiting some time or driving somewhere, and the status that it then reports. */
type Intent = { forMs: number; next: TeamStatus } | { to: LonLat | "anywhere"; pace: number; next?: TeamStatus };

const PARKED_FIX_INTERVAL_MS = MINUTE_MS;
const TREATMENT_SECONDS = [150, 330] as const;
const WORK_SECONDS = [270, 540] as const;
const SHARE_TAKEN_TO_HOSPITAL = 0.6;
export const PACE = { urgent: 1, careful: 0.8, patrol: 0.6 };

export const patrols = ({ type, id }: Pick<Team, "type" | "id">): boolean => type === "police-car" && id % 2 === 0;

const FREE_TO_MEASURE: TeamStatus[] = ["at-station", "available", "on-scene"];
const MEASURING_MS = MINUTE_MS;

/** An incident this near to the cold store is about its leak. */
const AT_STORE_M = 100;

const HESITATION_MS = 40_000;

/** A crew that a user leads leaves each status to them first. Some others forget to press, which the desk then notices. */
function hesitationMs({ leaderId, type, status, assignmentId }: Team): number {
  const forgets = status === "en-route" && type !== "pump" && (assignmentId ?? 0) % 2 === 0;
  return assignmentId && (leaderId || forgets) ? HESITATION_MS : 0;
}

/** Plays every crew from its status alone, so it follows whatever the user does to a team. */
export class Crews {
  readonly #client: Client;
  readonly #stage: Stage;
  readonly #random: Random;
  readonly #journeys = new Map<Id, Journey & { purpose: string }>();
  /** The time of the last fix that was played for each team. */
  readonly #playedAt = new Map<Id, string>();
  #closures = "";

  constructor(client: Client, stage: Stage, random: Random) {
    this.#client = client;
    this.#stage = stage;
    this.#random = random;
  }

  async act(picture: Picture, nowMs: number): Promise<void> {
    this.#closures = JSON.stringify(picture.drawings.filter(({ type }) => type === BLOCKED_ROAD));
    for (const { position, ...rest } of picture.teams) {
      if (!position || this.#isReal(rest.id, position, nowMs)) continue;
      const assignment = picture.assignments.find(({ id }) => id === rest.assignmentId);
      const incident = picture.incidents.find(({ id }) => id === assignment?.incidentId);
      const team = { ...rest, position, assignment, isOnMajor: Boolean(incident?.gripLevel) };
      const task = picture.measurements.find((each) => each.teamId === team.id && isOpenTask(each));
      const turn =
        task && FREE_TO_MEASURE.includes(team.status)
          ? this.#measure(team, task, picture, nowMs)
          : this.#play(team, this.#intentOf(team, picture), nowMs);
      await turn.catch(unlessOvertaken);
    }
  }

  /** A team that a real phone or tracker reports for is left alone, until that falls silent. */
  #isReal(id: Id, { observedAt }: Position, nowMs: number): boolean {
    const playedAt = this.#playedAt.get(id) ?? observedAt;
    this.#playedAt.set(id, playedAt);
    return observedAt > playedAt && !isStale(Date.parse(observedAt), nowMs);
  }

  async #send(id: Id, body: Fix[]): Promise<void> {
    const last = body.at(-1);
    if (!last) return;
    this.#playedAt.set(id, last.observedAt);
    await this.#client.call("reportPositions", { params: { id }, body });
  }

  #intentOf(team: Team, picture: Picture): Intent | undefined {
    const job = team.assignmentId ?? 0;
    const { assignment } = team;
    const incident = picture.incidents.find(({ id }) => id === assignment?.incidentId);
    switch (team.status) {
      case "assigned":
        return { forMs: (assignment?.turnOutSeconds ?? 0) * 1000 || spanMs(job, 4, 10), next: "en-route" };
      case "en-route":
        return incident && { to: incident.location.coordinates, pace: PACE.urgent, next: "on-scene" };
      case "on-scene": {
        // A major incident keeps its crews until it is scaled down.
        if (team.isOnMajor) return undefined;
        const carries = this.#stage.lookups["team-types"].find(({ code }) => code === team.type)?.carriesPatients;
        const transports = carries && (assignment?.hospitalId || seededRandom(-job).next() < SHARE_TAKEN_TO_HOSPITAL);
        const [least, most] = carries ? TREATMENT_SECONDS : WORK_SECONDS;
        return { forMs: spanMs(job, least, most), next: transports ? "transporting" : "available" };
      }
      case "transporting": {
        const { hospitals } = this.#stage;
        const hospital = hospitals.find(({ id }) => id === assignment?.hospitalId) ?? hospitals[0] ?? team.position;
        return { to: hospital.location.coordinates, pace: PACE.careful, next: "at-hospital" };
      }
      case "at-hospital":
        return { forMs: spanMs(job, 60, 120), next: "available" };
      case "available": {
        if (patrols(team)) return { to: "anywhere", pace: PACE.patrol };
        const home = this.#stage.stations.find(({ id }) => id === (team.standbyStationId ?? team.stationId));
        return home && { to: home.location.coordinates, pace: PACE.careful, next: "at-station" };
      }
      default:
        return undefined;
    }
  }

  async #play(team: Team, intent: Intent | undefined, nowMs: number): Promise<void> {
    if (intent && "to" in intent) return this.#drive(team, intent, nowMs);
    this.#journeys.delete(team.id);
    const doneMs = Date.parse(team.statusAt) + (intent?.forMs ?? 0) + hesitationMs(team);
    if (intent && doneMs <= nowMs) return this.#report(team, intent.next, doneMs);

    if (nowMs - Date.parse(team.position.observedAt) < PARKED_FIX_INTERVAL_MS) return;
    await this.#send(team.id, [{ location: team.position.location, observedAt: instantAt(nowMs), speedMPerS: 0 }]);
  }

  async #drive(team: Team, { to, pace, next }: Extract<Intent, { to: unknown }>, nowMs: number): Promise<void> {
    const purpose = `${team.status} ${team.statusAt} ${to} ${this.#closures}`;
    let journey = this.#journeys.get(team.id);
    if (journey?.purpose !== purpose) {
      const from = team.position.location.coordinates;
      const spot = to === "anywhere" ? await findSpot(this.#client, this.#stage.bounds, this.#random, from) : undefined;
      const destination = to === "anywhere" ? (spot?.location.coordinates ?? from) : to;
      // A crew with a job catches up on the time that has passed. A patrol simply goes on from now.
      const startMs = next ? Math.max(Date.parse(team.statusAt), Date.parse(team.position.observedAt)) : nowMs;
      journey = { ...(await planJourney(this.#client, from, destination, startMs, pace)), purpose };
      this.#journeys.set(team.id, journey);
    }

    await this.#send(team.id, advance(journey, nowMs));
    if (journey.reportedMs < journey.endMs) return;
    const saidMs = journey.endMs + (next ? hesitationMs(team) : 0);
    if (nowMs < saidMs) return;
    this.#journeys.delete(team.id);
    if (next) await this.#report(team, next, saidMs);
  }

  async #measure(team: Team, task: Measurement, { incidents }: Picture, nowMs: number): Promise<void> {
    if (team.status === "at-station") return this.#report(team, "available", nowMs);
    const purpose = `task ${task.id} ${this.#closures}`;
    let journey = this.#journeys.get(team.id);
    if (journey?.purpose !== purpose) {
      const from = team.position.location.coordinates;
      const to = task.location.coordinates;
      const startMs = Math.max(...[task.setAt, team.statusAt, team.position.observedAt].map(Date.parse));
      journey = { ...onTo(await planJourney(this.#client, from, to, startMs, PACE.careful), to), purpose };
      this.#journeys.set(team.id, journey);
    }

    await this.#send(team.id, advance(journey, nowMs));
    const doneMs = journey.endMs + MEASURING_MS + (team.leaderId ? HESITATION_MS : 0);
    if (journey.reportedMs < journey.endMs || nowMs < doneMs) return;
    const observedAt = instantAt(doneMs);
    await this.#send(team.id, [{ location: task.location, observedAt, speedMPerS: 0 }]);
    const store = this.#stage.coldStore?.location;
    const incident = incidents.find(({ id }) => id === task.incidentId);
    const leaks = store && incident && distanceM(store.coordinates, incident.location.coordinates) < AT_STORE_M;
    const body = { ...measure(task, leaks ? store : undefined), observedAt };
    await this.#client.call("completeMeasurement", { params: { id: task.id }, body });
  }

  async #report({ id, type, assignment, isOnMajor }: Team, status: TeamStatus, atMs: number): Promise<void> {
    const { call } = this.#client;
    const observedAt = instantAt(atMs);
    const mustChoose = status === "transporting" && assignment && !assignment.hospitalId;
    const [fastest] = mustChoose ? (await call("listHospitals", { params: { id: assignment.id } })).items : [];
    const body = { status, assignmentId: assignment?.id, hospitalId: fastest?.hospitalId, observedAt };
    await call("reportStatus", { params: { id }, body });

    const { service = "", firstResponse } = this.#stage.lookups["team-types"].find(({ code }) => code === type) ?? {};
    const text = status === "on-scene" && firstResponse && !isOnMajor && FIRST_REPORTS[service];
    if (text && assignment)
      await call("reportProgress", { params: { id: assignment.actionId }, body: { text, observedAt } });
  }
}
