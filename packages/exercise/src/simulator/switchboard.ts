import { type Client, instantAt, type Picture, type RequestOf } from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import type { Address } from "../map-queries.ts";
import { amlText } from "./messages.ts";
import { ignoreConflict } from "./world.ts";

/** The colleague lets the phone ring this long, so that the user can answer first. */
const RINGS_MS = 20_000;
const TALK_MS = { colleague: 15_000, user: 2 * MINUTE_MS };
const CALLED_BACK_AFTER_MS = 6 * MINUTE_MS;
const COLLEAGUE_DESK = "2";
const RADIUS_M = 12;

/** One in this many callers hangs up before the colleague answers. */
const GIVES_UP_EVERY = 5;

type PhoneEvent = RequestOf<"postPhoneEvent">["body"];

/** Simulates the phone system, and the phones that tell it where they are. */
export class Switchboard {
  readonly #client: Client;
  /** What the colleague enters on answering each call that rings. */
  readonly #stories = new Map<string, (atMs: number) => Promise<unknown>>();

  constructor(client: Client) {
    this.#client = client;
  }

  async ring(number: string, { location }: Address, atMs: number, tell?: (atMs: number) => Promise<unknown>) {
    const phoneCallId = `${number.replace(/\D/g, "")}-${Math.round(atMs)}`;
    if (tell) this.#stories.set(phoneCallId, tell);
    await this.#post({ phoneCallId, state: "ringing", number }, atMs);
    await this.#client.upload(
      "postCallerLocation",
      { query: { number } },
      amlText(location.coordinates, RADIUS_M, atMs),
    );
    return phoneCallId;
  }

  /** Rings and hangs up twice, which leaves one line in the call-back list. */
  async giveUpTwice(number: string, address: Address, nowMs: number): Promise<void> {
    for (const atMs of [nowMs - 2 * MINUTE_MS, nowMs - MINUTE_MS])
      await this.#post({ phoneCallId: await this.ring(number, address, atMs), state: "ended" }, atMs + RINGS_MS);
  }

  async act({ phoneCalls }: Picture, nowMs: number): Promise<void> {
    for (const { id, phoneCallId, state, desk, startedAt, answeredAt } of phoneCalls) {
      const waitedMs = nowMs - Date.parse(answeredAt ?? startedAt);
      const tell = this.#stories.get(phoneCallId);
      if (state === "ringing" && waitedMs >= RINGS_MS) {
        const givesUp = !tell || id % GIVES_UP_EVERY === 0;
        await this.#post(
          { phoneCallId, ...(givesUp ? { state: "ended" } : { state: "answered", desk: COLLEAGUE_DESK }) },
          nowMs,
        );
        if (!givesUp) await tell(nowMs);
      } else if (state === "answered" && waitedMs >= TALK_MS[desk === COLLEAGUE_DESK ? "colleague" : "user"])
        await this.#post({ phoneCallId, state: "ended" }, nowMs);
      else if (state === "abandoned" && waitedMs >= CALLED_BACK_AFTER_MS)
        await this.#client
          .call("closePhoneCall", { params: { id }, body: { reason: "accidental" } })
          .catch(ignoreConflict);
      if (state !== "ringing") this.#stories.delete(phoneCallId);
    }
  }

  #post(event: PhoneEvent, atMs: number) {
    return this.#client.call("postPhoneEvent", { body: { ...event, observedAt: instantAt(atMs) } });
  }
}
