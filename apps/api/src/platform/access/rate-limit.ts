import type { Id } from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import type { Request, RequestHandler, Response } from "express";
import { rateLimit } from "express-rate-limit";
import { Refusal } from "../refusal.ts";

/** The limit is high, because it is only meant to stop a client that is stuck in a loop. */
const REQUESTS_PER_MINUTE = 30_000;

/** Runs a piece of Express middleware as a step of a handler. */
export const runMiddleware = (middleware: RequestHandler, request: Request, response: Response) =>
  new Promise<void>((resolve, reject) => middleware(request, response, (error) => (error ? reject(error) : resolve())));

/**
 * Returns a function that counts a request against the limit of its session or token. Each server counts separately.
 */
export function createRateLimit(): (credentialId: Id, request: Request, response: Response) => Promise<void> {
  const limiter = rateLimit({
    windowMs: MINUTE_MS,
    limit: REQUESTS_PER_MINUTE,
    keyGenerator: (_request, response) => String(response.locals.credentialId),
    standardHeaders: "draft-7",
    legacyHeaders: false,
    validate: false,
    handler: (_request, _response, next) => next(new Refusal("too-many-requests", { limit: REQUESTS_PER_MINUTE })),
  });
  return (credentialId, request, response) => {
    response.locals.credentialId = credentialId;
    return runMiddleware(limiter, request, response);
  };
}
