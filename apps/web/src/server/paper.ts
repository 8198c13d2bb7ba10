import { type Instant, type RouteName, routes } from "@gripboard/contract";
import { z } from "zod";
import { create } from "zustand";

/** While `at` is set, the user is entering what happened earlier, and every command says so. */
export const usePaper = create<{ at: Instant | null }>(() => ({ at: null }));

const TIME_FIELDS = ["observedAt", "receivedAt", "startedAt"];

/** Adds that time to a request, in whichever field its route has for it. */
export function dated<Request extends object>(name: RouteName, request: Request): Request {
  const { at } = usePaper.getState();
  const { body } = routes[name];
  if (!at || !body || !("body" in request)) return request;
  const { properties = {} } = z.toJSONSchema(body, { io: "input" });
  const field = TIME_FIELDS.find((each) => each in properties);
  return field ? { ...request, body: Object.assign({ [field]: at }, request.body) } : request;
}
