import type { Id } from "@gripboard/contract";
import PQueue from "p-queue";

/** A server that has answered nothing for this long is passed over, since an alarm can't wait for a timeout. */
const STALL_MS = 600;

/** The deliveries to one other server. Each server has a queue of its own, so one that hangs holds up no other. */
export class Peer {
  readonly #queue: PQueue;
  readonly #onStall: (ids: Id[]) => void;
  /** The deliveries that wait or are being sent, and haven't been reported as stalled. */
  readonly #unreported = new Set<Id>();
  #timer: NodeJS.Timeout | undefined;

  constructor(concurrency: number, onStall: (ids: Id[]) => void) {
    this.#queue = new PQueue({ concurrency });
    this.#onStall = onStall;
  }

  send<Result>(id: Id, work: () => Promise<Result>): Promise<Result> {
    this.#unreported.add(id);
    if (!this.#timer) this.#watch();
    return this.#queue.add(work).finally(() => {
      this.#unreported.delete(id);
      this.#watch();
    });
  }

  #watch(): void {
    clearTimeout(this.#timer);
    this.#timer = this.#unreported.size > 0 ? setTimeout(() => this.#report(), STALL_MS) : undefined;
  }

  #report(): void {
    this.#timer = undefined;
    this.#onStall([...this.#unreported]);
    this.#unreported.clear();
  }
}
