import { instantAt, type TeamPosition } from "@gripboard/contract";
import type { Clock } from "../clock.ts";
import type { Db } from "../database/sql.ts";
import { withAge } from "./queries.ts";
import { storeFixes, type TeamFix } from "./store.ts";

/** Positions bypass the journal. All fixes that arrive while one commit is under way share the next. */
export class PositionWriter {
  readonly #db: Db;
  readonly #clock: Clock;
  readonly #onMoved: (positions: TeamPosition[]) => void;
  #gathering: { reports: TeamFix[][]; stored: Promise<void> } | undefined;
  #lastCommit: Promise<unknown> = Promise.resolve();

  constructor(db: Db, clock: Clock, onMoved: (positions: TeamPosition[]) => void) {
    this.#db = db;
    this.#clock = clock;
    this.#onMoved = onMoved;
  }

  /** Resolves once the fixes are committed. Their teams must exist, or the whole group fails. */
  store(fixes: TeamFix[]): Promise<void> {
    if (!this.#gathering) {
      const reports: TeamFix[][] = [];
      const stored = this.#lastCommit.then(() => this.#commit(reports));
      this.#gathering = { reports, stored };
      this.#lastCommit = stored.catch(() => {});
    }
    this.#gathering.reports.push(fixes);
    return this.#gathering.stored;
  }

  async #commit(reports: TeamFix[][]): Promise<void> {
    this.#gathering = undefined;
    const nowMs = this.#clock();
    const moved = await storeFixes(this.#db, reports.flat(), instantAt(nowMs));
    this.#onMoved(moved.map((fix) => withAge(fix, nowMs)));
  }
}
