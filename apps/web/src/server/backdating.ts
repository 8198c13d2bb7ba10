import { type Instant, type RouteName, routes } from "@gripboard/contract";
import { z } from "zod";
import { create } from "zustand";
import { createJSONStorage, persist } from "zustand/middleware";

type Backdating = { at: Instant | null; isInvalid: boolean };

export const NOT_BACKDATING: Backdating = { at: null, isInvalid: false };

/**
 * While `at` is set, the user is entering earlier events, for example from paper notes, and commands are sent with that
 * time. It survives a reload.
 */
export const useBackdating = create<Backdating>()(
  persist(() => NOT_BACKDATING, {
    name: "paper",
    storage: createJSONStorage(() => sessionStorage),
    partialize: ({ at }) => ({ at }),
  }),
);

/** Thrown while the typed backdating time is invalid, so that no command is sent with the previous time. */
export class InvalidBackdatingTime extends Error {}

const TIME_FIELDS = ["observedAt", "receivedAt", "startedAt"];

/** While backdating, adds the chosen time to a request, in whichever time field its route has. */
export function withBackdatedTime<Request extends object>(name: RouteName, request: Request): Request {
  const { at, isInvalid } = useBackdating.getState();
  const { body } = routes[name];
  if (!at || !body || !("body" in request)) return request;
  const schema = z.toJSONSchema(body, { io: "input" });
  const { properties = {} } = schema.oneOf?.[0] ?? schema;
  const field = TIME_FIELDS.find((each) => each in properties);
  if (field && isInvalid) throw new InvalidBackdatingTime();
  const sent: Record<string, unknown> = Object.assign({}, request.body);
  return field ? { ...request, body: { ...sent, [field]: sent[field] ?? at } } : request;
}
