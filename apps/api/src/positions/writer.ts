import { instantAt } from "@gripboard/contract";
import type { Clock } from "../clock.ts";
import type { Db } from "../database/sql.ts";
import { type Judged, judgeFixes, type TeamFix } from "./judge.ts";
import { storeFixes } from "./store.ts";

type Group = { fixes: TeamFix[]; stored: Promise<Judged[]> };

/** Positions bypass the journal. All fixes that arrive while one commit is under way share the next. */
export class PositionWriter {
  readonly #db: Db;
  readonly #clock: Clock;
  #gathering: Group | undefined;
  #lastCommit: Promise<unknown> = Promise.resolve();

  constructor(db: Db, clock: Clock) {
    this.#db = db;
    this.#clock = clock;
  }

  /** Resolves once the fixes are committed, with the verdict on each. Their teams must exist, or the whole group fails. */
  async store(fixes: TeamFix[]): Promise<Judged[]> {
    if (fixes.length === 0) return [];
    this.#gathering ??= this.#nextGroup();
    const end = this.#gathering.fixes.push(...fixes);
    return (await this.#gathering.stored).slice(end - fixes.length, end);
  }

  #nextGroup(): Group {
    const fixes: TeamFix[] = [];
    const stored = this.#lastCommit.then(() => this.#commit(fixes));
    this.#lastCommit = stored.catch(() => {});
    return { fixes, stored };
  }

  async #commit(fixes: TeamFix[]): Promise<Judged[]> {
    this.#gathering = undefined;
    const nowMs = this.#clock();
    const judged = await judgeFixes(this.#db, fixes, nowMs);
    await storeFixes(this.#db, judged, instantAt(nowMs));
    return judged;
  }
}
