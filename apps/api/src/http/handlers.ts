import type { IncomingMessage } from "node:http";
import type { FrequentRouteName, Id, InputOf, ResponseOf, RouteName } from "@gripboard/contract";
import type { Request, Response } from "express";
import type { Principal } from "../access/credentials.ts";
import type { Tx } from "../journal/tx.ts";

export type Context = {
  request: Request;
  response: Response;
  /** Who is asking. A public route that reads this refuses whoever isn't signed in. */
  readonly who: Principal;
  /** Runs a command that makes something, and gives its id. A retry gets the same id. */
  create(command: (tx: Tx) => Promise<{ id: Id }>): Promise<Id>;
  write(command: (tx: Tx) => Promise<unknown>): Promise<void>;
};

/** Without what Express adds to a request and its response. */
type PlainContext = Pick<Context, "who"> & { request: IncomingMessage };

/** Gets validated input from a caller who has the route's permission. Unless it answers by itself, it returns the body. */
export type Handler<Name extends RouteName> = (
  input: InputOf<Name>,
  context: Name extends FrequentRouteName ? PlainContext : Context,
) => Promise<ResponseOf<Name> | undefined>;

export type Handlers = { [Name in RouteName]: Handler<Name> };
