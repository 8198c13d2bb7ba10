import { z } from "zod";
import { change } from "../history/journal.ts";
import { lookupList } from "../platform/lookups.ts";
import { errorText } from "../platform/messages/field-errors.ts";
import type { Routes } from "../platform/route.ts";
import { code, idInPath, instant, intInQuery, listOf, paging, text } from "../platform/values.ts";

const instantOrDay = z.union([instant, z.iso.date().regex(/^(19|2[01])/)], errorText("expected-instant"));

export const recordedBetween = {
  from: instantOrDay.optional().describe("An instant, or a date for the start of that day in the site's time zone"),
  to: instantOrDay.optional().describe("An instant, or a date for the end of that day"),
};

const reference = z.object({ name: z.string(), list: lookupList.nullable().describe("Set if the name is a code") });

const auditEntry = change.extend({
  subject: z.string().nullable().describe("The name of the entity"),
  references: z.record(z.string(), reference).describe("The names behind the ids in it, by keys such as `teamId 2`"),
});

const link = z.object({ seq: z.number(), hash: z.string() });
export type ChainLink = z.infer<typeof link>;

const chainCheck = z.object({
  checked: z.number().describe("How many entries were found to be as they were written"),
  unsealed: z.number().describe("How many of the newest entries are not in the chain yet"),
  head: link.nullable(),
  fault: z.object({ seq: z.number(), kind: z.enum(["altered", "removed", "inserted"]) }).nullable(),
  hashAtSeq: z.number().nullable().describe("The entry that has the hash that was asked for"),
  rewrittenSinceHash: z.number().describe("How many entries up to that one have had text erased or corrected since"),
});
export type ChainCheck = z.infer<typeof chainCheck>;

/** A shorter start of a hash could be matched by trying. */
export const startOfHash = z.string().regex(/^[\da-f]{24,64}$/i, errorText("invalid"));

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
      .extend(recordedBetween)
      .extend({
        q: text(200).optional().describe("Words that each occur in the event, a name, a changed field or its value"),
        means: text(6000)
          .optional()
          .describe(
            "For each word of `q`, the fields, events and codes that it is a label of, as in `disabled,edited;pump`",
          ),
      })
      .strict(),
    response: listOf(auditEntry),
  },
  getChainHead: {
    method: "GET",
    path: "/api/journal/head",
    summary: "The latest hash of the journal, which vouches for every entry up to it",
    permission: "read",
    response: z.object({ head: link.nullable() }),
  },
  checkChain: {
    method: "GET",
    path: "/api/journal/check",
    summary: "Check that no entry of the journal was altered or removed, as `gripboard verify` does",
    permission: "administer",
    query: z.object({ hash: startOfHash.optional().describe("From a report or a backup") }),
    response: chainCheck,
  },
} satisfies Routes;
