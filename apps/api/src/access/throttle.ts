import type { Request, RequestHandler, Response } from "express";
import { ipKeyGenerator, rateLimit } from "express-rate-limit";
import { MINUTE_MS } from "../clock.ts";
import { Refusal } from "../refusal.ts";

const WINDOW_MINUTES = 5;
const FAILURES_PER_NAME = 10;

/** A whole control room can sit behind one address. */
const FAILURES_PER_ADDRESS = 100;

const addressOf = (request: Request) => ipKeyGenerator(request.ip ?? "");

const limiter = (limit: number, keyGenerator: (request: Request, response: Response) => string): RequestHandler =>
  rateLimit({
    windowMs: WINDOW_MINUTES * MINUTE_MS,
    limit,
    keyGenerator,
    skipSuccessfulRequests: true,
    // An attempt that was turned away cost nothing, so one user's retries don't lock out the room.
    requestWasSuccessful: (_request, response) => response.statusCode !== 401,
    validate: false,
    handler: (_request, _response, next) => next(new Refusal("too-many-attempts", { minutes: WINDOW_MINUTES })),
  });

/** Counts failed sign-ins by address and name together, so that nobody elsewhere can lock a dispatcher out. */
export function createThrottle(): (request: Request, response: Response, username?: string) => Promise<void> {
  const limiters = [
    limiter(FAILURES_PER_NAME, (request, response) => `${addressOf(request)} ${response.locals.username}`),
    limiter(FAILURES_PER_ADDRESS, addressOf),
  ];
  return async (request, response, username = "") => {
    response.locals.username = username.toLowerCase();
    for (const limit of limiters) {
      await new Promise<void>((resolve, reject) => limit(request, response, (no) => (no ? reject(no) : resolve())));
    }
  };
}
