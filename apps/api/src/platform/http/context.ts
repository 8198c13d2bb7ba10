import { createHash } from "node:crypto";
import type { Id } from "@gripboard/contract";
import type { Request, Response } from "express";
import type { Principal } from "../access/credentials.ts";
import type { Tx } from "../journal/tx.ts";
import type { Author, Write } from "../journal/write-path.ts";
import { badField, Refusal } from "../refusal.ts";

const MAX_KEY_LENGTH = 200;

/**
 * The request context that a handler gets beside its input. It is a class, because a getter in an object literal keeps
 * each request in memory for longer.
 */
export class Context {
  readonly request: Request;
  readonly response: Response;
  readonly #principal: Principal | undefined;
  readonly #write: Write;

  constructor(write: Write, request: Request, response: Response, principal: Principal | undefined) {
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

  /** Runs a command that makes something, and gives its id. A retry gets the same id. */
  readonly create = (command: (tx: Tx) => Promise<{ id: Id }>): Promise<Id> =>
    this.#write(this.#principal ? authorOf(this.#principal, this.request) : null, async (tx) => (await command(tx)).id);

  readonly write = async (command: (tx: Tx) => Promise<unknown>): Promise<void> => {
    await this.create((tx) => command(tx).then(() => ({ id: 0 })));
  };
}

function authorOf({ userId }: Principal, request: Request): Author {
  const key = request.get("idempotency-key");
  if (!key) return { userId };
  if (key.length > MAX_KEY_LENGTH) throw badField("Idempotency-Key", "key-too-long", { limit: MAX_KEY_LENGTH });
  // Passwords and access codes are left out, because they could be guessed from a fast hash.
  const requestText = JSON.stringify([request.method, request.originalUrl, request.body], (field, value) =>
    ["password", "current", "privateInfo"].includes(field) ? undefined : value,
  );
  return { userId, retry: { key, requestHash: createHash("sha256").update(requestText).digest("base64url") } };
}
