import { type Client, isOpenTask, type Picture, type Place } from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import type { Crews } from "../simulator/crews.ts";
import type { Responders } from "../simulator/responders.ts";
import { ignoreConflict } from "../simulator/world.ts";
import { exerciseText } from "../texts/exercise-text.ts";
import { type Coordinator, coordinatorFor } from "./coordinator.ts";
import { OPENS_AT_MINUTE, TIMELINE, type TimelineEvent } from "./timeline.ts";

const ACTIONS = [
  { kind: "fire", priority: "P1", needs: [{ type: "pump", count: 2 }] },
  { kind: "medical-road", priority: "A1", needs: [{ type: "ambulance", count: 2 }] },
  { kind: "police", priority: "P1", needs: [{ type: "police-car", count: 2 }] },
];

/** Shorter than the time between any two events of the timeline. */
const ANSWER_MS = 5000;

type Actors = { crews: Crews; responders: Responders };

/** Freezes the server's clock at an instant in the past. `undefined` lets it run again. */
export type HoldClock = (atMs: number | undefined) => void;

/**
 * Runs the major incident's timeline. The events from before the exercise opens are recorded with the clock frozen at
 * their own times, and the rest as they fall due.
 */
export class MajorIncident {
  readonly #client: Client;
  #running: { coordinator: Coordinator; startMs: number; remainingEvents: TimelineEvent[] } | undefined;

  constructor(client: Client) {
    this.#client = client;
  }

  async start(site: Place | undefined, actors: Actors, holdClock: HoldClock, nowMs: number): Promise<void> {
    const { call } = this.#client;
    if (!site) return;
    const startMs = nowMs - OPENS_AT_MINUTE * MINUTE_MS;
    holdClock(startMs);
    const details = {
      type: "industrial-fire",
      location: site.location,
      description: exerciseText("call.coldStoreFire"),
    };
    const firstCall = await call("createCall", {
      body: { ...details, originator: "citizen", hazards: exerciseText("hazard.coolingPlant") },
    });
    const { id } = await call("createIncident", {
      body: {
        title: exerciseText("incident.title"),
        location: site.location,
        scale: "very-large",
        callIds: [firstCall.id],
        actions: ACTIONS,
      },
    });

    const coordinator = coordinatorFor(this.#client, id, site.location);
    for (const [minute, run] of TIMELINE.filter(([minute]) => minute <= OPENS_AT_MINUTE)) {
      const atMs = startMs + minute * MINUTE_MS;
      holdClock(atMs);
      await run(coordinator, atMs);
      await this.#advance(actors, holdClock, atMs);
    }
    this.#running = { coordinator, startMs, remainingEvents: TIMELINE.filter(([minute]) => minute > OPENS_AT_MINUTE) };
  }

  async #advance({ crews, responders }: Actors, holdClock: HoldClock, atMs: number): Promise<void> {
    const { items } = await this.#client.call("listApproaches", {});
    const picture = await this.#client.call("getPicture", {});
    const moving = [...items, ...picture.measurements.filter(isOpenTask)].map(({ teamId }) => teamId);
    await crews.act({ ...picture, teams: picture.teams.filter(({ id }) => moving.includes(id)) }, atMs);
    holdClock(atMs + ANSWER_MS);
    await responders.act(picture, atMs + ANSWER_MS, { atOnce: true });
  }

  /** Runs the next event if it is due. Events are skipped once the user has scaled the incident down. */
  async act({ incidents }: Picture, nowMs: number): Promise<void> {
    if (!this.#running) return;
    const { coordinator, startMs, remainingEvents } = this.#running;
    const [minute, run] = remainingEvents[0] ?? [];
    if (!run || nowMs < startMs + (minute ?? 0) * MINUTE_MS) return;
    remainingEvents.shift();
    if (incidents.some(({ id, gripLevel }) => id === coordinator.params.id && gripLevel > 0))
      await run(coordinator, nowMs).catch(ignoreConflict);
  }
}
