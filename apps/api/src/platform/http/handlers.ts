import type { IncomingMessage } from "node:http";
import type { FrequentRouteName, InputOf, ResponseOf, RouteName } from "@gripboard/contract";
import type { Context } from "./context.ts";

/** The context of a frequent route, whose request lacks the properties that the Express application adds. */
type PlainContext = Pick<Context, "who"> & { request: IncomingMessage };

/**
 * A handler gets validated input from an authorised caller. It returns the body, unless it sends the response itself.
 */
export type Handler<Name extends RouteName> = (
  input: InputOf<Name>,
  context: Name extends FrequentRouteName ? PlainContext : Context,
) => Promise<ResponseOf<Name> | undefined>;

/** Gets the request of an authorised caller as it came, and answers it. */
export type UnvalidatedHandler = { serve(context: Context): Promise<void> };

export type Handlers = { [Name in RouteName]: Handler<Name> | UnvalidatedHandler };

/** In a worker thread a handler has no request or response to reach for. */
export type ThreadHandlers = {
  [Name in RouteName]: (
    input: InputOf<Name>,
    context: Pick<Context, "who" | "create" | "write">,
  ) => Promise<ResponseOf<Name>>;
};
