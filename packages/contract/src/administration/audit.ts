import { z } from "zod";
import { change } from "../history/journal.ts";
import type { Routes } from "../platform/route.ts";
import { code, idInPath, instant, intInQuery, listOf, paging, text } from "../platform/values.ts";

export const auditRoutes = {
  listAuditTrail: {
    method: "GET",
    path: "/api/audit",
    summary: "The journal, the newest first, by who entered it, what it is about and when it was entered",
    permission: "administer",
    query: paging
      .extend({
        userId: idInPath.shape.id.optional(),
        entity: code.optional(),
        id: intInQuery(0, 2 ** 31 - 1).optional(),
      })
      .extend({ from: instant.optional(), to: instant.optional() })
      .extend({ q: text(200).optional().describe("A part of the thing's name, or of a changed value") })
      .strict(),
    response: listOf(change.extend({ subject: z.string().nullable().describe("What the thing is called") })),
  },
} satisfies Routes;
