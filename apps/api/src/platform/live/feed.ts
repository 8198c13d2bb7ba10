import {
  groupBy,
  HEARTBEAT_MS,
  type Instant,
  instantAt,
  type LiveMessage,
  type TeamPosition,
} from "@gripboard/contract";
import { principalsFor } from "../access/credentials.ts";
import type { Clock } from "../clock.ts";
import { coalesced } from "../coalesced.ts";
import type { Db } from "../database/sql.ts";
import { loadCircles } from "../journal/circles.ts";
import { type JournalEntry, journalHead, selectEntries } from "../journal/entries.ts";
import type { Log } from "../log.ts";
import type { Subscriber } from "./subscriber.ts";
import type { Watch, WatchFilter } from "./watch.ts";

const PAGE_SIZE = 500;

/**
 * Commands on this server wake the feed at once. Polling finds positions, other servers' entries and ended sessions.
 */
const POLL_INTERVAL_MS = 250;

const CLOSE_TRY_AGAIN_LATER = 1013;

/**
 * The last entry that a client has received. Its time distinguishes it from another entry that got the same number
 * after a restore.
 */
export type Cursor = { after?: number; recordedAt?: Instant };

/** Positions bypass the journal, so the feed gets them from elsewhere. */
export type PositionSource = {
  all(): Promise<TeamPosition[]>;
  /** Returns the positions that have changed since the last call. */
  moved(): Promise<TeamPosition[]>;
};

/** Follows the journal once for all clients, and gives each of them every entry, once and in order. */
export class LiveFeed {
  readonly #db: Db;
  readonly #clock: Clock;
  readonly #log: Log;
  readonly #subscribers = new Set<Subscriber>();
  readonly #source: PositionSource;
  readonly #filter: WatchFilter;
  readonly #journal = coalesced(() => this.#follow().catch((error) => this.#closeFeeds(error)));
  readonly #positions = coalesced(() => this.#sendMovements().catch((error) => this.#closeFeeds(error)));
  #timers: NodeJS.Timeout[] = [];
  #head: Cursor & { after: number } = { after: 0 };

  constructor(db: Db, clock: Clock, log: Log, positions: PositionSource, filter: WatchFilter) {
    this.#filter = filter;
    this.#db = db;
    this.#clock = clock;
    this.#log = log;
    this.#source = positions;
  }

  async start(): Promise<void> {
    await this.#skipToHead();
    await this.#sendMovements();
    this.#timers = [
      setInterval(() => this.wake(), POLL_INTERVAL_MS),
      setInterval(this.#positions.run, POLL_INTERVAL_MS),
      setInterval(() => this.#sendHeartbeat(), HEARTBEAT_MS),
    ];
  }

  async stop(): Promise<void> {
    for (const timer of this.#timers.splice(0)) clearInterval(timer);
    await Promise.all([this.#journal.settled(), this.#positions.settled()]);
  }

  wake(): void {
    if (this.#timers.length > 0) this.#journal.run();
  }

  get clientCount(): number {
    return this.#subscribers.size;
  }

  /** Returns where a client resumes. Without `after`, it starts at the end of the journal. */
  async startingPoint(cursor: Cursor, watch: Watch | null): Promise<{ seq: number; reset: boolean }> {
    if (watch) await this.#filter.check(watch);
    const { seq } = await journalHead(this.#db);
    const { after = seq } = cursor;
    const valid = after <= seq && (await this.#isInJournal(cursor));
    return { seq: valid ? after : seq, reset: !valid };
  }

  async subscribe(subscriber: Subscriber, reset: boolean): Promise<void> {
    const { socket } = subscriber;
    if (reset) subscriber.send({ type: "reset" });
    try {
      // The feed may not have noticed yet that the journal was restored to an earlier state.
      if (reset) await this.#journal.run();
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
      subscriber.send(this.#positionsMessage(subscriber.getsPositions ? await this.#source.all() : []));
    } catch (error) {
      this.#closeFeeds(error, [subscriber]);
    }
  }

  async #follow(): Promise<void> {
    if (!(await this.#isInJournal(this.#head))) {
      await this.#skipToHead();
      for (const subscriber of this.#subscribers) {
        subscriber.seq = this.#head.after;
        subscriber.send({ type: "reset" });
      }
    }
    const entries = await this.#entriesAfter(this.#head.after);
    const last = entries.at(-1);
    // A subscriber that joins after this line reads these entries itself, in `subscribe`.
    if (last) this.#head = { after: last.seq, recordedAt: last.recordedAt };
    await this.#deliver(entries, [...this.#subscribers]);
    if (entries.length === PAGE_SIZE) this.wake();
  }

  async #deliver(entries: JournalEntry[], subscribers: Subscriber[]): Promise<void> {
    if (subscribers.length === 0) return;
    const verdictOn = subscribers.some(({ watch }) => watch) ? await this.#filter.forEntries(entries) : undefined;
    const hashes = subscribers.map(({ secretHash }) => secretHash);
    const principals = await principalsFor(this.#db, hashes, instantAt(this.#clock()));
    const byHash = new Map(principals.map((principal) => [principal.secretHash, principal]));
    const circles = await loadCircles(
      this.#db,
      principals,
      entries.filter(({ privateData }) => privateData),
    );
    for (const subscriber of subscribers) {
      const who = byHash.get(subscriber.secretHash);
      subscriber.deliver(entries, who && { ...who, circles }, verdictOn);
    }
  }

  #entriesAfter(seq: number): Promise<JournalEntry[]> {
    return selectEntries(this.#db).where("seq", ">", seq).orderBy("seq").limit(PAGE_SIZE);
  }

  async #isInJournal({ after, recordedAt }: Cursor): Promise<boolean> {
    return !after || !recordedAt || Boolean(await this.#db("journal").where({ seq: after, recordedAt }).first("seq"));
  }

  async #skipToHead(): Promise<void> {
    const { seq, recordedAt } = await journalHead(this.#db);
    this.#head = { after: seq, recordedAt: recordedAt ?? undefined };
  }

  async #sendMovements(): Promise<void> {
    const moved = await this.#source.moved();
    const desks = [...this.#subscribers].filter(({ getsPositions }) => getsPositions);
    const positionsFor = await this.#filter.forMovements(
      moved,
      this.#head.after,
      desks.flatMap(({ watch }) => watch ?? []),
    );
    for (const alike of groupBy(desks, ({ watch }) => JSON.stringify(watch)).values()) {
      const items = alike[0].watch ? positionsFor(alike[0].watch) : moved;
      if (items.length === 0) continue;
      const message = JSON.stringify(this.#positionsMessage(items));
      for (const subscriber of alike) subscriber.send(message);
    }
  }

  #sendHeartbeat(): void {
    for (const subscriber of this.#subscribers) subscriber.send(this.#positionsMessage([]));
  }

  #positionsMessage(items: TeamPosition[]): LiveMessage {
    return { type: "positions", now: instantAt(this.#clock()), items };
  }

  /** A feed that can't read the journal must not look live. Its clients reconnect and resume from their last entry. */
  #closeFeeds(error: unknown, subscribers = [...this.#subscribers]): void {
    const clients = subscribers.length;
    if (clients > 0)
      this.#log.warn({ err: error, clients }, "Live feeds were closed, because the journal can't be read");
    for (const subscriber of subscribers) {
      this.#subscribers.delete(subscriber);
      subscriber.socket.close(CLOSE_TRY_AGAIN_LATER);
    }
  }
}
