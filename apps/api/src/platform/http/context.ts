import { createHash } from "node:crypto";
import type { Id, Instant } from "@gripboard/contract";
import { HEADERS } from "@gripboard/contract";
import type { Request, Response } from "express";
import type { Principal } from "../access/credentials.ts";
import type { Tx } from "../journal/tx.ts";
import type { Author, Write, WriteOptions } from "../journal/write-path.ts";
import { badField, Refusal } from "../refusal.ts";

const MAX_KEY_LENGTH = 200;

/** With `system`, the log names that as the actor. */
type CommandOptions = WriteOptions & { system?: string };

/**
 * The request context that a handler gets beside its input. It is a class, because a getter in an object literal keeps
 * each request in memory for longer.
 */
export class Context {
  readonly request: Request;
  readonly response: Response;
  readonly #principal: Principal | undefined;
  readonly arrivedAt: Instant;
  readonly #write: Write;

  constructor(
    write: Write,
    request: Request,
    response: Response,
    principal: Principal | undefined,
    arrivedAt: Instant,
  ) {
    this.arrivedAt = arrivedAt;
    this.request = request;
    this.response = response;
    this.#principal = principal;
    this.#write = write;
  }

  /** The signed-in caller. Reading this on a public route refuses a caller who isn't signed in. */
  get who(): Principal {
    if (!this.#principal) throw new Refusal("signed-out");
    return this.#principal;
  }

  /** Whether the sender has closed the connection. */
  readonly isAbandoned = (): boolean => this.request.socket.destroyed;

  /** Aborts when the sender closes the connection before the answer is complete. */
  get signal(): AbortSignal {
    const leaving = new AbortController();
    const abort = () => this.response.writableFinished || leaving.abort(new Refusal("client-gone"));
    if (this.isAbandoned()) abort();
    else this.response.once("close", abort);
    return leaving.signal;
  }

  /** Runs a command that makes something, and gives its id. A retry gets the same id. */
  readonly create = (
    command: (tx: Tx) => Promise<{ id: Id }>,
    { system, ...options }: CommandOptions = {},
  ): Promise<Id> =>
    this.#write(
      this.#principal ? { ...authorOf(this.#principal, this.request), system, arrivedAt: this.arrivedAt } : null,
      async (tx) => {
        const { id } = await command(tx);
        if (tx.isSuperseded && !this.response.headersSent) this.response.setHeader(HEADERS.superseded, "true");
        return id;
      },
      { isAbandoned: this.isAbandoned, ...options },
    );

  readonly write = async (command: (tx: Tx) => Promise<unknown>, options?: CommandOptions): Promise<void> => {
    await this.create((tx) => command(tx).then(() => ({ id: 0 })), options);
  };
}

export type CommandRequest = Pick<Request, "method" | "originalUrl" | "headers" | "body">;

export function authorOf({ userId, services }: Principal, request: CommandRequest): Author {
  const header = (name: string) => request.headers[name.toLowerCase()]?.toString();
  const seen = header(HEADERS.seenSeq);
  if (seen !== undefined && !/^\d{1,15}$/.test(seen)) throw badField("Gripboard-Seen-Seq", "expected-whole-number");
  const sender = {
    userId,
    services,
    seenSeq: seen === undefined ? undefined : Number(seen),
    isTimeToTheMinute: header(HEADERS.timePrecision) === "minute",
  };
  const key = header(HEADERS.idempotencyKey);
  if (!key) return sender;
  if (key.length > MAX_KEY_LENGTH) throw badField("Idempotency-Key", "key-too-long", { limit: MAX_KEY_LENGTH });
  // Passwords and access codes are left out, because they could be guessed from a fast hash.
  const requestText = JSON.stringify([request.method, request.originalUrl, request.body], (field, value) =>
    ["password", "current", "privateInfo"].includes(field) ? undefined : value,
  );
  return {
    ...sender,
    retry: { userId, key, requestHash: createHash("sha256").update(requestText).digest("base64url") },
  };
}
