import { keysOf, type RouteName, routes } from "@gripboard/contract";
import type { Principal } from "../access/credentials.ts";
import { found } from "../refusal.ts";
import type { Lane } from "../threads/pool.ts";
import { databaseTask, type TaskServices } from "../threads/tasks.ts";
import { authorOf, type CommandRequest, type Context } from "./context.ts";
import type { ThreadHandlers, UnvalidatedHandler } from "./handlers.ts";
import { validInput } from "./input.ts";
import { packJson, sendPackedJson } from "./packed-json.ts";

/** The body travels as JSON, which is several times as quick to copy as a border's arrays. */
type ThreadRequest = Omit<CommandRequest, "body"> & {
  name: RouteName;
  who: Principal;
  params: object;
  query: object;
  json: string | undefined;
};

/**
 * Serves routes that can take or give a great deal of data. The main thread only authorises the request. A worker thread
 * validates it, handles it and packs the answer. That is cancelled when the client leaves.
 */
export function routesInThreads<Some extends Partial<ThreadHandlers>>(
  group: string,
  lane: Lane,
  createHandlers: (services: TaskServices) => Some,
): (services: TaskServices) => Record<keyof Some, UnvalidatedHandler>;
export function routesInThreads(
  group: string,
  lane: Lane,
  createHandlers: (services: TaskServices) => Partial<ThreadHandlers>,
) {
  const answer = databaseTask(group, lane, async ({ name, who, json, ...rest }: ThreadRequest, services) => {
    const request = { ...rest, body: json === undefined ? undefined : JSON.parse(json) };
    const input = validInput(name, request);
    const create: Context["create"] = (command) =>
      services.write(authorOf(who, request), async (tx) => (await command(tx)).id);
    const write: Context["write"] = async (command) => void (await create((tx) => command(tx).then(() => ({ id: 0 }))));
    const handler = found(createHandlers(services)[name], "route");
    return packJson(await Reflect.apply(handler, undefined, [input, { who, create, write }]));
  });

  return (services: TaskServices) => {
    const handlerOf = (name: RouteName): UnvalidatedHandler => ({
      async serve(context) {
        const { method, originalUrl, headers, params, query, body } = context.request;
        const request = { method, originalUrl, headers, params, query, json: JSON.stringify(body) };
        const packed = await answer(services, { ...request, name, who: context.who }, { signal: context.signal });
        sendPackedJson(context, packed, routes[name].status);
      },
    });
    return Object.fromEntries(keysOf(createHandlers(services)).map((name) => [name, handlerOf(name)]));
  };
}
