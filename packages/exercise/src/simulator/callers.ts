import { type Call, type Client, instantAt, type Picture } from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import { type Address, findPost, findRandomAddress } from "../map-queries.ts";
import type { Random } from "../random.ts";
import { RING_ROAD_NUMBER } from "../town/plan/main-roads.ts";
import { CALL_SCRIPTS, type CallScript, SURNAMES } from "./call-scripts.ts";
import { ecallData } from "./messages.ts";
import { Switchboard } from "./switchboard.ts";
import type { World } from "./world.ts";

const CALL_INTERVAL_SECONDS: [min: number, max: number] = [40, 90];
const FURTHER_CALL_SECONDS: [min: number, max: number] = [60, 150];

const ECALL_MS = { first: MINUTE_MS, every: 25 * MINUTE_MS };

/** No new calls come in while this many incidents and calls are open beside the storm, so that teams never run out for long. */
const MAX_OPEN_INCIDENTS = 12;

/** Simulates the public, who call in at random intervals. */
export class Callers {
  readonly #client: Client;
  readonly #world: World;
  readonly #random: Random;
  readonly #switchboard: Switchboard;
  #nextCallMs: number | undefined;
  #nextEcallMs: number | undefined;
  #furtherCalls: { atMs: number; script: CallScript; address: Address }[] = [];

  constructor(client: Client, world: World, random: Random) {
    this.#client = client;
    this.#world = world;
    this.#random = random;
    this.#switchboard = new Switchboard(client);
  }

  async act(picture: Picture, nowMs: number): Promise<void> {
    const isDue = this.#nextCallMs !== undefined && nowMs >= this.#nextCallMs;
    if (isDue || this.#nextCallMs === undefined)
      this.#nextCallMs = nowMs + this.#random.between(...CALL_INTERVAL_SECONDS) * 1000;
    const openCount =
      picture.incidents.filter(({ surgeId }) => !surgeId).length +
      picture.calls.filter(({ incidentId }) => !incidentId).length;
    if (isDue && openCount < MAX_OPEN_INCIDENTS) await this.#ring(this.#random.pick(CALL_SCRIPTS), nowMs);
    await this.#switchboard.act(picture, nowMs);

    this.#nextEcallMs ??= nowMs + ECALL_MS.first;
    if (nowMs >= this.#nextEcallMs) {
      this.#nextEcallMs = nowMs + ECALL_MS.every;
      const crash = await this.#addressOf({ post: `${RING_ROAD_NUMBER} 4.6` });
      if (crash)
        await this.#client.upload(
          "postCallerLocation",
          { query: { number: this.#newNumber() } },
          ecallData(crash.location.coordinates, nowMs),
        );
    }

    const dueCalls = this.#furtherCalls.filter(({ atMs }) => atMs <= nowMs);
    this.#furtherCalls = this.#furtherCalls.filter(({ atMs }) => atMs > nowMs);
    for (const { script, address } of dueCalls) await this.#createCall(script, address, nowMs);
  }

  /** Opens the exercise with a caller who has given up, and one who is ringing. */
  async fillPhoneLines(nowMs: number): Promise<void> {
    const address = await this.#addressOf({});
    if (address) await this.#switchboard.giveUpTwice(this.#newNumber(), address, nowMs);
    await this.#ring(this.#random.pick(CALL_SCRIPTS.filter(({ details }) => !details?.originator)), nowMs);
  }

  /** Enters a script's call at once, as a colleague would have. */
  async startScript(script: CallScript, atMs: number): Promise<Call | undefined> {
    const address = await this.#addressOf(script);
    return address && this.#tell(script, address, atMs);
  }

  async #ring(script: CallScript, atMs: number): Promise<void> {
    const address = await this.#addressOf(script);
    if (!address) return;
    if (script.details?.originator) return void (await this.#tell(script, address, atMs));
    const phone = this.#newNumber();
    await this.#switchboard.ring(phone, address, atMs, (answeredMs) => this.#tell(script, address, answeredMs, phone));
  }

  async #addressOf({ post }: Pick<CallScript, "post">): Promise<Address | undefined> {
    const station = this.#random.pick(this.#world.stations).location.coordinates;
    const atPost = post ? await findPost(this.#client, post) : undefined;
    return atPost ?? findRandomAddress(this.#client, this.#world.bounds, this.#random, station);
  }

  async #tell(script: CallScript, address: Address, atMs: number, phone?: string): Promise<Call | undefined> {
    if (!this.#world.lookups["call-types"].some(({ code, active }) => code === script.type && active)) return undefined;
    for (const description of script.furtherCalls ?? []) {
      const laterMs = atMs + this.#random.between(...FURTHER_CALL_SECONDS) * 1000;
      this.#furtherCalls.push({ atMs: laterMs, script: { ...script, description }, address });
    }
    return this.#createCall(script, address, atMs, phone);
  }

  /** No Dutch mobile number begins with 06 0. */
  #newNumber(): string {
    return `06 0000 ${Math.floor(this.#random.between(1000, 10_000))}`;
  }

  #createCall(script: CallScript, address: Address, atMs: number, phone = this.#newNumber()): Promise<Call> {
    const random = this.#random;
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
