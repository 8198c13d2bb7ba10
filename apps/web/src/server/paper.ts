import { type Instant, type RouteName, routes } from "@gripboard/contract";
import { z } from "zod";
import { create } from "zustand";
import { createJSONStorage, persist } from "zustand/middleware";

type Paper = { at: Instant | null; unreadable: boolean };

export const LIVE: Paper = { at: null, unreadable: false };

/** While `at` is set, the user is entering what happened earlier, and every command says so. A reload keeps that. */
export const usePaper = create<Paper>()(
  persist(() => LIVE, {
    name: "paper",
    storage: createJSONStorage(() => sessionStorage),
    partialize: ({ at }) => ({ at }),
  }),
);

/** The time that is being typed can't be read, so nothing may be sent with the one before. */
export class UnreadableTime extends Error {}

const TIME_FIELDS = ["observedAt", "receivedAt", "startedAt"];

/** Adds that time to a request, in whichever field its route has for it. */
export function dated<Request extends object>(name: RouteName, request: Request): Request {
  const { at, unreadable } = usePaper.getState();
  const { body } = routes[name];
  if (!at || !body || !("body" in request)) return request;
  const schema = z.toJSONSchema(body, { io: "input" });
  const { properties = {} } = schema.oneOf?.[0] ?? schema;
  const field = TIME_FIELDS.find((each) => each in properties);
  if (field && unreadable) throw new UnreadableTime();
  const sent: Record<string, unknown> = Object.assign({}, request.body);
  return field ? { ...request, body: { ...sent, [field]: sent[field] ?? at } } : request;
}
