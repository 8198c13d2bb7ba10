import { type Call, type Client, instantAt, type Picture } from "@gripboard/contract";
import type { Random } from "../random.ts";
import { findSpot, type Spot } from "../terrain.ts";
import { SCRIPTS, type Script, SURNAMES } from "./scripts.ts";
import type { Stage } from "./stage.ts";

const PAUSE_SECONDS: [min: number, max: number] = [40, 90];
const FURTHER_CALL_SECONDS: [min: number, max: number] = [60, 150];

/** With this much going on, the town keeps quiet, so that teams never run out for long. */
const BUSY_INCIDENTS = 12;

export class Callers {
  readonly #client: Client;
  readonly #stage: Stage;
  readonly #random: Random;
  #nextCallMs: number | undefined;
  #furtherCalls: { atMs: number; script: Script; spot: Spot }[] = [];

  constructor(client: Client, stage: Stage, random: Random) {
    this.#client = client;
    this.#stage = stage;
    this.#random = random;
  }

  async act(picture: Picture, nowMs: number): Promise<void> {
    const due = this.#nextCallMs !== undefined && nowMs >= this.#nextCallMs;
    if (due || this.#nextCallMs === undefined) this.#nextCallMs = nowMs + this.#random.between(...PAUSE_SECONDS) * 1000;
    const busy = picture.incidents.length + picture.calls.filter(({ incidentId }) => !incidentId).length;
    if (due && busy < BUSY_INCIDENTS) await this.call(this.#random.pick(SCRIPTS), nowMs);

    const ringing = this.#furtherCalls.filter(({ atMs }) => atMs <= nowMs);
    this.#furtherCalls = this.#furtherCalls.filter(({ atMs }) => atMs > nowMs);
    for (const { script, spot } of ringing) await this.#ring(script, spot, nowMs);
  }

  async call(script: Script, atMs: number): Promise<Call | undefined> {
    const random = this.#random;
    const hub = random.pick(this.#stage.stations).location.coordinates;
    const spot = await findSpot(this.#client, this.#stage.bounds, random, hub);
    const active = this.#stage.lookups["call-types"].some(({ code, active }) => code === script.type && active);
    if (!spot || !active) return undefined;

    for (const says of script.others ?? []) {
      const laterMs = atMs + random.between(...FURTHER_CALL_SECONDS) * 1000;
      this.#furtherCalls.push({ atMs: laterMs, script: { ...script, says }, spot });
    }
    return this.#ring(script, spot, atMs);
  }

  #ring(script: Script, spot: Spot, atMs: number): Promise<Call> {
    const random = this.#random;
    // No Dutch mobile number begins with 06 0.
    const phone = `06 0000 ${Math.floor(random.between(1000, 10_000))}`;
    const caller = { name: `${random.pick([..."ABDEHJKLMPRSTW"])}. ${random.pick(SURNAMES)}`, phone };
    const details = {
      originator: "citizen",
      type: script.type,
      description: script.says,
      caller,
      receivedAt: instantAt(atMs),
    };
    return this.#client.call("createCall", {
      body: { ...details, location: spot.location, address: spot.label, ...script.told },
    });
  }
}
