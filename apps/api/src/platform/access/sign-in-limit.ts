import { MINUTE_MS } from "@gripboard/temporal";
import type { Request, RequestHandler, Response } from "express";
import { ipKeyGenerator, rateLimit, type Store } from "express-rate-limit";
import type { Db } from "../database/sql.ts";
import { Refusal } from "../refusal.ts";
import { hashSecret } from "./credentials.ts";
import { runMiddleware } from "./rate-limit.ts";

const WINDOW_MINUTES = 5;
const FAILURES_PER_NAME = 10;

/** A whole control room can sit behind one address. */
const FAILURES_PER_ADDRESS = 100;

const addressOf = (request: Request) => ipKeyGenerator(request.ip ?? "");

/** In the database, so that more servers give no more attempts. */
const countsIn = (db: Db): Store => ({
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
    // The answer has left by now. If this fails, one success counts as a failure for a few minutes.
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
    store: countsIn(db),
    keyGenerator,
    skipSuccessfulRequests: true,
    // An attempt that was turned away cost nothing, so one user's retries don't lock out the room.
    requestWasSuccessful: (_request, response) => response.statusCode !== 401,
    validate: false,
    handler: (_request, _response, next) => next(new Refusal("too-many-attempts", { minutes: WINDOW_MINUTES })),
  });

/** Counts failed sign-ins by address and name together, so that nobody elsewhere can lock a dispatcher out. */
export function createThrottle(db: Db): (request: Request, response: Response, username?: string) => Promise<void> {
  const limiters = [
    limiter(db, FAILURES_PER_NAME, (request, response) => `${addressOf(request)} ${response.locals.username}`),
    limiter(db, FAILURES_PER_ADDRESS, addressOf),
  ];
  return async (request, response, username = "") => {
    response.locals.username = username.toLowerCase();
    for (const limit of limiters) await runMiddleware(limit, request, response);
  };
}
