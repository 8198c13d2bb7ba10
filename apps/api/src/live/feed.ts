import {
  HEARTBEAT_MS,
  type Id,
  type Instant,
  instantAt,
  type LiveMessage,
  type TeamPosition,
} from "@gripboard/contract";
import { principalsFor } from "../access/credentials.ts";
import type { Clock } from "../clock.ts";
import type { Db } from "../database/sql.ts";
import { type JournalEntry, journalHead, selectEntries } from "../journal/entries.ts";
import type { Log } from "../log.ts";
import { currentPositions } from "../positions/queries.ts";
import type { Subscriber } from "./subscriber.ts";

const PAGE_SIZE = 500;
const POSITIONS_INTERVAL_MS = 250;

/** Commands on this server wake the feed at once. Polling finds what others wrote, and sessions that have ended. */
const POLL_INTERVAL_MS = 1000;

const CLOSE_TRY_AGAIN_LATER = 1013;

/** The last entry that a client holds. Its time tells it from another entry that got the same number after a restore. */
export type Cursor = { after?: number; recordedAt?: Instant };

/** Follows the journal once for all clients, and gives each of them every entry, once and in order. */
export class LiveFeed {
  readonly #db: Db;
  readonly #clock: Clock;
  readonly #log: Log;
  readonly #subscribers = new Set<Subscriber>();
  readonly #moved = new Map<Id, TeamPosition>();
  #timers: NodeJS.Timeout[] = [];
  #head: Cursor & { after: number } = { after: 0 };
  #lastPass: Promise<void> = Promise.resolve();
  #passIsWaiting = false;
  #lastBeatMs = 0;

  constructor(db: Db, clock: Clock, log: Log) {
    this.#db = db;
    this.#clock = clock;
    this.#log = log;
  }

  async start(): Promise<void> {
    await this.#skipToHead();
    this.#timers = [
      setInterval(() => this.wake(), POLL_INTERVAL_MS),
      setInterval(() => this.#sendPositions(), POSITIONS_INTERVAL_MS),
    ];
  }

  async stop(): Promise<void> {
    for (const timer of this.#timers.splice(0)) clearInterval(timer);
    await this.#lastPass;
  }

  wake(): void {
    if (this.#passIsWaiting || this.#timers.length === 0) return;
    this.#passIsWaiting = true;
    this.#lastPass = this.#lastPass.then(() => this.#follow()).catch((error) => this.#giveUp(error));
  }

  moved(positions: TeamPosition[]): void {
    for (const position of positions) {
      const waiting = this.#moved.get(position.teamId);
      if (!waiting || waiting.observedAt < position.observedAt) this.#moved.set(position.teamId, position);
    }
  }

  /** Without `after`, a client follows from now. */
  async startingPoint(cursor: Cursor): Promise<{ seq: number; reset: boolean }> {
    const { seq } = await journalHead(this.#db);
    const { after = seq } = cursor;
    const valid = after <= seq && (await this.#holds(cursor));
    return { seq: valid ? after : seq, reset: !valid };
  }

  async subscribe(subscriber: Subscriber, reset: boolean): Promise<void> {
    const { socket } = subscriber;
    if (reset) subscriber.send({ type: "reset" });
    try {
      while (subscriber.seq < this.#head.after && socket.readyState === socket.OPEN) {
        const entries = await this.#entriesAfter(subscriber.seq);
        if (entries.length === 0) throw new Error("The journal has gone back in time");
        await this.#deliver(entries, [subscriber]);
        await subscriber.drained();
      }
      // Nothing is awaited between the last comparison and joining, so no entry can slip by.
      if (socket.readyState !== socket.OPEN) return;
      this.#subscribers.add(subscriber);
      socket.on("close", () => this.#subscribers.delete(subscriber));
      subscriber.send(
        this.#positionsMessage(subscriber.crewOnly ? [] : await currentPositions(this.#db, this.#clock())),
      );
    } catch (error) {
      this.#giveUp(error, [subscriber]);
    }
  }

  async #follow(): Promise<void> {
    this.#passIsWaiting = false;
    if (!(await this.#holds(this.#head))) {
      await this.#skipToHead();
      for (const subscriber of this.#subscribers) {
        subscriber.seq = this.#head.after;
        subscriber.send({ type: "reset" });
      }
    }
    const entries = await this.#entriesAfter(this.#head.after);
    const last = entries.at(-1);
    // Whoever joins after this line catches up on these entries by itself.
    if (last) this.#head = { after: last.seq, recordedAt: last.recordedAt };
    await this.#deliver(entries, [...this.#subscribers]);
    if (entries.length === PAGE_SIZE) this.wake();
  }

  async #deliver(entries: JournalEntry[], subscribers: Subscriber[]): Promise<void> {
    if (subscribers.length === 0) return;
    const hashes = subscribers.map(({ secretHash }) => secretHash);
    const principals = await principalsFor(this.#db, hashes, instantAt(this.#clock()));
    const byHash = new Map(principals.map((principal) => [principal.secretHash, principal]));
    for (const subscriber of subscribers) subscriber.deliver(entries, byHash.get(subscriber.secretHash));
  }

  #entriesAfter(seq: number): Promise<JournalEntry[]> {
    return selectEntries(this.#db).where("seq", ">", seq).orderBy("seq").limit(PAGE_SIZE);
  }

  async #holds({ after, recordedAt }: Cursor): Promise<boolean> {
    return !after || !recordedAt || Boolean(await this.#db("journal").where({ seq: after, recordedAt }).first("seq"));
  }

  async #skipToHead(): Promise<void> {
    const { seq, recordedAt } = await journalHead(this.#db);
    this.#head = { after: seq, recordedAt: recordedAt ?? undefined };
  }

  #sendPositions(): void {
    const isBeat = performance.now() - this.#lastBeatMs >= HEARTBEAT_MS;
    if (this.#moved.size === 0 && !isBeat) return;
    if (isBeat) this.#lastBeatMs = performance.now();
    const message = JSON.stringify(this.#positionsMessage([...this.#moved.values()]));
    this.#moved.clear();
    for (const subscriber of this.#subscribers) {
      if (!subscriber.crewOnly) subscriber.send(message);
      else if (isBeat) subscriber.send(this.#positionsMessage([]));
    }
  }

  #positionsMessage(items: TeamPosition[]): LiveMessage {
    return { type: "positions", now: instantAt(this.#clock()), items };
  }

  /** A feed that can't read the journal must not look live. Its clients come back and resume from their own numbers. */
  #giveUp(error: unknown, subscribers: Iterable<Subscriber> = this.#subscribers): void {
    for (const subscriber of subscribers) {
      this.#log.warn({ err: error }, "A live feed was closed, because the journal can't be read");
      this.#subscribers.delete(subscriber);
      subscriber.socket.close(CLOSE_TRY_AGAIN_LATER);
    }
  }
}
