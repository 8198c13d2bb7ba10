import type { IncomingMessage } from "node:http";
import type { FrequentRouteName, InputOf, ResponseOf, RouteName } from "@gripboard/contract";
import type { Context } from "./context.ts";

/** Without what Express adds to a request and its response. */
type PlainContext = Pick<Context, "who"> & { request: IncomingMessage };

/** Gets validated input from a caller who has the route's permission. Unless it answers by itself, it returns the body. */
export type Handler<Name extends RouteName> = (
  input: InputOf<Name>,
  context: Name extends FrequentRouteName ? PlainContext : Context,
) => Promise<ResponseOf<Name> | undefined>;

export type Handlers = { [Name in RouteName]: Handler<Name> };
