import { z } from "zod";
import { codeFrom, defineEntity, PUBLIC_TEXT } from "../platform/entity.ts";
import { outline, point } from "../platform/geometry.ts";
import { groupBy } from "../platform/group-by.ts";
import type { Routes } from "../platform/route.ts";
import { code, id, idInPath, instant, listOf, text } from "../platform/values.ts";
import { phoneKey } from "./matching.ts";

export const callerFix = z
  .object({
    source: z.enum(["aml", "els", "pidf-lo", "ecall", "link"]),
    location: point.nullable(),
    radiusM: z.number().nullable(),
    outline: outline.nullable().describe("Where the caller can be, if that is no circle"),
    address: z.string().nullable(),
    floor: z.string().nullable(),
    remark: z.string().nullable().describe("The building, the room and any landmark"),
    observedAt: instant,
  })
  .meta({ id: "CallerFix" });
export type CallerFix = z.infer<typeof callerFix>;

/** The newest fix that has a position, and of two from one instant the more exact. */
export const bestFix = (fixes: (CallerFix | null | undefined)[]): CallerFix | null =>
  fixes
    .flatMap((fix) => fix ?? [])
    .sort(
      (a, b) =>
        Number(!a.location) - Number(!b.location) ||
        b.observedAt.localeCompare(a.observedAt) ||
        (a.radiusM ?? 1e9) - (b.radiusM ?? 1e9),
    )[0] ?? null;

export const phoneCall = z
  .object({
    id,
    phoneCallId: z.string().describe("Its id in the phone system"),
    state: z
      .enum(["ringing", "answered", "ended", "abandoned", "reached", "closed"])
      .describe("An abandoned call waits until its caller is reached, or it is closed with a reason"),
    number: z.string().nullable().optional(),
    desk: z.string().nullable(),
    fix: callerFix.nullable().optional(),
    startedAt: instant.describe("When Gripboard first heard of it"),
    rangAt: instant.nullable(),
    answeredAt: instant.nullable(),
    hungUpAt: instant.nullable(),
    doneAt: instant.nullable().describe("When it stopped needing a desk"),
    closeReason: z.string().nullable(),
  })
  .meta({ id: "PhoneCall" });
export type PhoneCall = z.infer<typeof phoneCall>;

export const phoneCallEntity = defineEntity(phoneCall, {
  events: ["began", "changed", "located", "reached", "closed"],
  picture: { list: "phoneCalls", withIncident: false, lifespan: { from: "startedAt", while: { doneAt: null } } },
  desks: "all",
  phones: "team",
  fields: {
    phoneCallId: PUBLIC_TEXT,
    number: { audience: "caller", retention: { eraseTo: null } },
    desk: PUBLIC_TEXT,
    fix: { audience: "caller", retention: { eraseTo: null } },
    closeReason: codeFrom("dismiss-reasons"),
  },
  retention: { alsoWhere: { values: {}, since: "doneAt" } },
  onMerge: "stay",
  onClose: "stay",
  onReopen: "stay",
  onDisband: "stay",
});

/** What calls from one phone have in common. It is null for a withheld number, which comes as a word or as zeros. */
export const callerKey = (number: string | null | undefined): string | null =>
  Number(phoneKey(number ?? "")) > 0 ? phoneKey(number ?? "") : null;

const listedPhoneCall = phoneCall.extend({
  attempts: z.int().describe("For an abandoned call, how often this number has rung in vain"),
  since: instant.describe("When the first of those began"),
  location: point.nullable(),
  radiusM: z.number().nullable(),
});
export type ListedPhoneCall = z.infer<typeof listedPhoneCall>;

export const beganAt = ({ rangAt, startedAt }: PhoneCall): string => rangAt ?? startedAt;

/** The longest waiting first. The abandoned calls of one number are listed once, as the last of them. */
export function listPhoneCalls(calls: Iterable<PhoneCall>): ListedPhoneCall[] {
  const inOrder = [...calls].sort((a, b) => beganAt(a).localeCompare(beganAt(b)) || a.id - b.id);
  const groups = groupBy(inOrder, (call) => (call.state === "abandoned" && callerKey(call.number)) || call.id);
  return [...groups.values()].flatMap((attempts) => {
    const [first, last] = [attempts[0], attempts.at(-1)];
    if (!first || !last) return [];
    const fix = bestFix(attempts.map((attempt) => attempt.fix));
    const place = { location: fix?.location ?? null, radiusM: fix?.radiusM ?? null };
    return { ...last, ...place, fix, attempts: attempts.length, since: beganAt(first) };
  });
}

/** A phone system may send its ids and extensions as numbers. */
const label = (maxLength: number) => z.union([text(maxLength), z.number().transform(String)]);

const phoneEvent = z.strictObject({
  phoneCallId: label(200).pipe(z.string().min(1)),
  state: z.enum(["ringing", "answered", "ended"]),
  number: text(50).nullish(),
  desk: label(100).nullish().describe("The name that a desk has chosen, or a user name"),
  observedAt: instant.optional(),
});

export const WITH_TOKEN_IN_PATH = {
  summary: "The same, for a sender that can't set a header",
  tokenInPath: true,
  params: z.object({ token: z.string().max(100).describe("A token with the scope `calls`") }),
} as const;

export const phoneCallRoutes = {
  postPhoneEvent: {
    method: "POST",
    path: "/api/phone-events",
    summary: "Tell that a phone call rings, was answered or has ended, in any order and as often as you like",
    permission: "post-calls",
    body: phoneEvent,
    response: phoneCall,
  },
  postPhoneEventWithToken: {
    method: "POST",
    path: "/api/phone-events/{token}",
    permission: "post-calls",
    ...WITH_TOKEN_IN_PATH,
    body: phoneEvent,
    response: phoneCall,
  },
  listPhoneCalls: {
    method: "GET",
    path: "/api/phone-calls",
    summary: "The phone calls that ring, are being answered, or wait to be called back",
    permission: "read-desk",
    query: z.object({ state: phoneCall.shape.state.extract(["ringing", "answered", "abandoned"]).optional() }),
    response: listOf(listedPhoneCall),
  },
  closePhoneCall: {
    method: "POST",
    path: "/api/phone-calls/{id}/close",
    summary: "Take a number off the call-back list, with its attempts up to this one",
    permission: "dispatch",
    params: idInPath,
    body: z.strictObject({ reason: code.nullish().describe("From `dismiss-reasons`. Without one, it was reached") }),
    response: phoneCall,
  },
} satisfies Routes;
