import type { Client, Id, LocatedTeam, LonLat, Picture, Position, TeamStatus } from "@gripboard/contract";
import { distanceM } from "@gripboard/temporal";
import { type Random, seededRandom } from "../random.ts";
import { findSpot } from "../terrain.ts";
import { advance, type Journey, planJourney } from "./journey.ts";
import { instantAt, type Stage, spanMs, unlessOvertaken } from "./stage.ts";

type Team = LocatedTeam & { position: Position };

/** What a crew is doing: waiting some time or driving somewhere, and the status that it then reports. */
type Intent = { forMs: number; next: TeamStatus } | { to: LonLat | "anywhere"; pace: number; next?: TeamStatus };

const PARKED_FIX_INTERVAL_MS = 60_000;
const TREATMENT_SECONDS = [150, 330] as const;
const WORK_SECONDS = [270, 540] as const;
const SHARE_TAKEN_TO_HOSPITAL = 0.6;
const PACE = { urgent: 1, careful: 0.8, patrol: 0.6 };

/** Plays every crew from its status alone, so it follows whatever the user does to a team. */
export class Crews {
  readonly #client: Client;
  readonly #stage: Stage;
  readonly #random: Random;
  readonly #journeys = new Map<Id, Journey & { purpose: string }>();

  constructor(client: Client, stage: Stage, random: Random) {
    this.#client = client;
    this.#stage = stage;
    this.#random = random;
  }

  async act(picture: Picture, nowMs: number): Promise<void> {
    for (const { position, ...rest } of picture.teams) {
      if (!position) continue;
      const team = { ...rest, position };
      await this.#play(team, this.#intentOf(team, picture), nowMs).catch(unlessOvertaken);
    }
  }

  #intentOf(team: Team, picture: Picture): Intent | undefined {
    const job = team.assignmentId ?? 0;
    switch (team.status) {
      case "assigned":
        return { forMs: spanMs(job, 5, 15), next: "en-route" };
      case "en-route": {
        const incidentId = picture.assignments.find(({ id }) => id === job)?.incidentId;
        const scene = picture.incidents.find(({ id }) => id === incidentId)?.location;
        return scene && { to: scene.coordinates, pace: PACE.urgent, next: "on-scene" };
      }
      case "on-scene": {
        const carries = this.#stage.lookups["team-types"].find(({ code }) => code === team.type)?.carriesPatients;
        const transports = carries && seededRandom(-job).next() < SHARE_TAKEN_TO_HOSPITAL;
        const [least, most] = carries ? TREATMENT_SECONDS : WORK_SECONDS;
        return { forMs: spanMs(job, least, most), next: transports ? "transporting" : "available" };
      }
      case "transporting": {
        const here = team.position.location.coordinates;
        const hospitals = this.#stage.hospitals.map(({ location }) => location.coordinates);
        const [nearest = here] = hospitals.sort((a, b) => distanceM(here, a) - distanceM(here, b));
        return { to: nearest, pace: PACE.careful, next: "at-hospital" };
      }
      case "at-hospital":
        return { forMs: spanMs(job, 60, 120), next: "available" };
      case "available": {
        if (team.type === "police-car" && team.id % 2 === 0) return { to: "anywhere", pace: PACE.patrol };
        const home = this.#stage.stations.find(({ id }) => id === team.stationId);
        return home && { to: home.location.coordinates, pace: PACE.careful, next: "at-station" };
      }
      default:
        return undefined;
    }
  }

  async #play(team: Team, intent: Intent | undefined, nowMs: number): Promise<void> {
    if (intent && "to" in intent) return this.#drive(team, intent, nowMs);
    this.#journeys.delete(team.id);
    const doneMs = Date.parse(team.statusAt) + (intent?.forMs ?? 0);
    if (intent && doneMs <= nowMs) return this.#report(team, intent.next, doneMs);

    if (nowMs - Date.parse(team.position.observedAt) < PARKED_FIX_INTERVAL_MS) return;
    const body = [{ location: team.position.location, observedAt: instantAt(nowMs), speedMPerS: 0 }];
    await this.#client.call("reportPositions", { params: { id: team.id }, body });
  }

  async #drive(team: Team, { to, pace, next }: Extract<Intent, { to: unknown }>, nowMs: number): Promise<void> {
    const purpose = `${team.status} ${team.statusAt} ${to}`;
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

    const body = advance(journey, nowMs);
    if (body.length > 0) await this.#client.call("reportPositions", { params: { id: team.id }, body });
    if (journey.reportedMs < journey.endMs) return;
    this.#journeys.delete(team.id);
    if (next) await this.#report(team, next, journey.endMs);
  }

  async #report({ id, assignmentId }: Team, status: TeamStatus, atMs: number): Promise<void> {
    await this.#client.call("reportStatus", {
      params: { id },
      body: { status, assignmentId, observedAt: instantAt(atMs) },
    });
  }
}
