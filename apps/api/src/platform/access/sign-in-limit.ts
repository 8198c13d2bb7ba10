import type { Id } from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import type { Request, RequestHandler, Response } from "express";
import { ipKeyGenerator, rateLimit, type Store } from "express-rate-limit";
import type { Db } from "../database/sql.ts";
import { Refusal } from "../refusal.ts";
import { hashSecret } from "./credentials.ts";
import { runMiddleware } from "./rate-limit.ts";

const WINDOW_MINUTES = 5;
const FAILURES_PER_NAME = 10;

/** The limit for an address is higher, because a whole control room can share one. */
const FAILURES_PER_ADDRESS = 100;

const addressOf = (request: Request) => ipKeyGenerator(request.ip ?? "");

/** Attempts are counted in the database, so that the limit holds across all servers. */
const databaseStore = (db: Db): Store => ({
  async increment(key) {
    const { rows } = await db.raw(
      `insert into sign_in_attempts as existing values (?, 1, now() + interval '${WINDOW_MINUTES} minutes')
       on conflict (key) do update set
         count = case when existing.ends_at > now() then existing.count + 1 else 1 end,
         ends_at = case when existing.ends_at > now() then existing.ends_at else excluded.ends_at end
       returning count, ends_at`,
      hashSecret(key),
    );
    return { totalHits: rows[0].count, resetTime: new Date(rows[0].endsAt) };
  },
  async decrement(key) {
    // The response has already been sent. If this fails, one success counts as a failure for a few minutes.
    await db("signInAttempts")
      .where({ key: hashSecret(key) })
      .decrement("count")
      .catch(() => {});
  },
  resetKey: async (key) =>
    void (await db("signInAttempts")
      .where({ key: hashSecret(key) })
      .delete()),
});

const limiter = (
  db: Db,
  limit: number,
  keyGenerator: (request: Request, response: Response) => string,
): RequestHandler =>
  rateLimit({
    windowMs: WINDOW_MINUTES * MINUTE_MS,
    limit,
    store: databaseStore(db),
    keyGenerator,
    skipSuccessfulRequests: true,
    // Only a 401 counts as a failure. Attempts refused by the limit don't, so one user's retries can't lock out
    // everyone at the same address.
    requestWasSuccessful: (_request, response) => response.statusCode !== 401 || response.locals.isHalfway,
    validate: false,
    handler: (_request, _response, next) => next(new Refusal("too-many-attempts", { minutes: WINDOW_MINUTES })),
  });

export type Throttle = ReturnType<typeof createThrottle>;

export function createThrottle(db: Db) {
  const limiters = [
    limiter(db, FAILURES_PER_NAME, (request, response) => `${addressOf(request)} ${response.locals.username}`),
    limiter(db, FAILURES_PER_ADDRESS, addressOf),
  ];
  const codeLimiter = limiter(db, FAILURES_PER_NAME, (_request, response) => `code ${response.locals.userId}`);
  return {
    /** Counts failed sign-ins by address and name together, so that nobody elsewhere can lock a dispatcher out. */
    async countPassword(request: Request, response: Response, username = ""): Promise<void> {
      response.locals.username = username.toLowerCase();
      for (const limit of limiters) await runMiddleware(limit, request, response);
    },

    /** Only somebody who has the password gets to guess a code, so those guesses count wherever they come from. */
    countCode(request: Request, response: Response, userId: Id): Promise<void> {
      response.locals.userId = userId;
      return runMiddleware(codeLimiter, request, response);
    },

    /** A right password that only lacks its code is no failure. */
    excuse(response: Response): void {
      response.locals.isHalfway = true;
    },
  };
}
