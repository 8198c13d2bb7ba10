import { type Client, isOpenTask, type Picture, type Place } from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import type { Crews } from "../simulator/crews.ts";
import { unlessOvertaken } from "../simulator/stage.ts";
import { exerciseText } from "../texts/exercise-text.ts";
import { type Staff, staffFor } from "./staff.ts";
import { type Beat, OPENS_AT_MINUTE, STORY } from "./story.ts";

const ACTIONS = [
  { kind: "fire", priority: "P1", needs: [{ type: "pump", count: 2 }] },
  { kind: "medical-road", priority: "A1", needs: [{ type: "ambulance", count: 2 }] },
  { kind: "police", priority: "P1", needs: [{ type: "police-car", count: 2 }] },
];

/** Holds the server's clock at an instant in the past, or lets it run again. */
export type HoldClock = (atMs: number | undefined) => void;

/** Plays the story: first, against a clock that is held back, what came before the user, and then the rest as it falls due. */
export class MajorIncident {
  readonly #client: Client;
  #playing: { staff: Staff; startMs: number; beats: Beat[] } | undefined;

  constructor(client: Client) {
    this.#client = client;
  }

  async stage(site: Place | undefined, crews: Crews, holdClock: HoldClock, nowMs: number): Promise<void> {
    const { call } = this.#client;
    if (!site) return;
    const startMs = nowMs - OPENS_AT_MINUTE * MINUTE_MS;
    holdClock(startMs);
    const told = {
      type: "industrial-fire",
      location: site.location,
      description: exerciseText("call.coldStoreFire"),
    };
    const first = await call("createCall", {
      body: { ...told, originator: "citizen", hazards: exerciseText("hazard.coolingPlant") },
    });
    const { id } = await call("createIncident", {
      body: {
        title: exerciseText("incident.title"),
        location: site.location,
        scale: "very-large",
        callIds: [first.id],
        actions: ACTIONS,
      },
    });

    const staff = staffFor(this.#client, id, site.location);
    for (const [minute, play] of STORY.filter(([at]) => at <= OPENS_AT_MINUTE)) {
      const atMs = startMs + minute * MINUTE_MS;
      holdClock(atMs);
      await play(staff, atMs);
      await this.#driveUp(crews, atMs);
    }
    this.#playing = { staff, startMs, beats: STORY.filter(([at]) => at > OPENS_AT_MINUTE) };
  }

  async #driveUp(crews: Crews, atMs: number): Promise<void> {
    const { items } = await this.#client.call("listApproaches", {});
    const picture = await this.#client.call("getPicture", {});
    const moving = [...items, ...picture.measurements.filter(isOpenTask)].map(({ teamId }) => teamId);
    await crews.act({ ...picture, teams: picture.teams.filter(({ id }) => moving.includes(id)) }, atMs);
  }

  /** The story stops when the user scales down. */
  async act({ incidents }: Picture, nowMs: number): Promise<void> {
    if (!this.#playing) return;
    const { staff, startMs, beats } = this.#playing;
    const [minute, play] = beats[0] ?? [];
    if (!play || nowMs < startMs + (minute ?? 0) * MINUTE_MS) return;
    beats.shift();
    if (incidents.some(({ id, gripLevel }) => id === staff.params.id && gripLevel > 0))
      await play(staff, nowMs).catch(unlessOvertaken);
  }
}
