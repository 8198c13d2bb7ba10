import { z } from "zod";
import { incident } from "../dispatch/incidents.ts";
import type { Routes } from "../platform/route.ts";
import { id, inRegion, listOf, text } from "../platform/values.ts";

const searchResult = incident.pick({ title: true, type: true, address: true, startedAt: true }).extend({
  incidentId: id.nullable(),
  callId: id.nullable().describe("For a call that is part of no incident"),
  open: z.boolean(),
  phone: z.string().nullable().describe("The caller's number, where that is what matched"),
  callerName: z.string().nullable().describe("The caller's name, where a word matched it"),
  description: z.string().nullable().describe("Part of the description, where a word matched it"),
});
export type SearchResult = z.infer<typeof searchResult>;

export const searchRoutes = {
  search: {
    method: "GET",
    path: "/api/search",
    recordedAs: "watched",
    summary:
      "Find incidents and calls, closed ones too, by number, title, type or address. The desk also finds them by a caller's name or number, and by words of the description",
    permission: "read",
    query: inRegion.extend({ q: text(200).min(1) }),
    response: listOf(searchResult),
  },
} satisfies Routes;
