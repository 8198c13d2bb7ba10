import { type Call, type Client, instantAt, type Picture } from "@gripboard/contract";
import { type Address, findPost, findRandomAddress } from "../map-queries.ts";
import type { Random } from "../random.ts";
import { CALL_SCRIPTS, type CallScript, SURNAMES } from "./call-scripts.ts";
import type { World } from "./world.ts";

const CALL_INTERVAL_SECONDS: [min: number, max: number] = [40, 90];
const FURTHER_CALL_SECONDS: [min: number, max: number] = [60, 150];

/** No new calls come in while this many incidents and calls are open beside the storm, so that teams never run out for long. */
const MAX_OPEN_INCIDENTS = 12;

/** Simulates the public, who call in at random intervals. */
export class Callers {
  readonly #client: Client;
  readonly #world: World;
  readonly #random: Random;
  #nextCallMs: number | undefined;
  #furtherCalls: { atMs: number; script: CallScript; address: Address }[] = [];

  constructor(client: Client, world: World, random: Random) {
    this.#client = client;
    this.#world = world;
    this.#random = random;
  }

  async act(picture: Picture, nowMs: number): Promise<void> {
    const isDue = this.#nextCallMs !== undefined && nowMs >= this.#nextCallMs;
    if (isDue || this.#nextCallMs === undefined)
      this.#nextCallMs = nowMs + this.#random.between(...CALL_INTERVAL_SECONDS) * 1000;
    const openCount =
      picture.incidents.filter(({ surgeId }) => !surgeId).length +
      picture.calls.filter(({ incidentId }) => !incidentId).length;
    if (isDue && openCount < MAX_OPEN_INCIDENTS) await this.startScript(this.#random.pick(CALL_SCRIPTS), nowMs);

    const dueCalls = this.#furtherCalls.filter(({ atMs }) => atMs <= nowMs);
    this.#furtherCalls = this.#furtherCalls.filter(({ atMs }) => atMs > nowMs);
    for (const { script, address } of dueCalls) await this.#createCall(script, address, nowMs);
  }

  async startScript(script: CallScript, atMs: number): Promise<Call | undefined> {
    const random = this.#random;
    const station = random.pick(this.#world.stations).location.coordinates;
    const post = script.post ? await findPost(this.#client, script.post) : undefined;
    const address = post ?? (await findRandomAddress(this.#client, this.#world.bounds, random, station));
    const active = this.#world.lookups["call-types"].some(({ code, active }) => code === script.type && active);
    if (!address || !active) return undefined;

    for (const description of script.furtherCalls ?? []) {
      const laterMs = atMs + random.between(...FURTHER_CALL_SECONDS) * 1000;
      this.#furtherCalls.push({ atMs: laterMs, script: { ...script, description }, address });
    }
    return this.#createCall(script, address, atMs);
  }

  #createCall(script: CallScript, address: Address, atMs: number): Promise<Call> {
    const random = this.#random;
    // No Dutch mobile number begins with 06 0.
    const phone = `06 0000 ${Math.floor(random.between(1000, 10_000))}`;
    const caller = { name: `${random.pick([..."ABDEHJKLMPRSTW"])}. ${random.pick(SURNAMES)}`, phone };
    const details = {
      originator: "citizen",
      type: script.type,
      description: script.description,
      caller,
      receivedAt: instantAt(atMs),
    };
    return this.#client.call("createCall", {
      body: { ...details, location: address.location, address: address.label, ...script.details },
    });
  }
}
