import { z } from "zod";
import { change } from "../history/journal.ts";
import type { Routes } from "../platform/route.ts";
import { code, idInPath, instant, intInQuery, listOf, paging, text } from "../platform/values.ts";

export const auditRoutes = {
  listAuditTrail: {
    method: "GET",
    path: "/api/audit",
    summary: "The journal, the newest first, filtered by user, entity and time of recording",
    permission: "administer",
    query: paging
      .extend({
        userId: idInPath.shape.id.optional(),
        entity: code.optional(),
        id: intInQuery(0, 2 ** 31 - 1).optional(),
      })
      .extend({ from: instant.optional(), to: instant.optional() })
      .extend({ q: text(200).optional().describe("A part of the entity's name, or of a changed value") })
      .strict(),
    response: listOf(change.extend({ subject: z.string().nullable().describe("The name of the entity") })),
  },
} satisfies Routes;
