import { z } from "zod";
import { errorText } from "../platform/messages/field-errors.ts";
import type { Routes } from "../platform/route.ts";
import { code, id, idInPath, instant, listOf, text } from "../platform/values.ts";

export const MAX_MENTIONS = 1000;
export const MAX_ARCHIVED_REPORT_BYTES = 32 * 2 ** 20;

/** What stands in the place of erased words, in every language. */
export const ERASED_TEXT = "[…]";

const place = z.object({ entity: code, id, field: code });

const mention = place
  .extend({
    incidentId: id.nullable(),
    underInquiry: z.boolean(),
    recordedAt: instant.describe("When it was first written"),
    texts: z.array(z.string()).describe("The lines that hold it, in this and in earlier versions of the field"),
  })
  .meta({ id: "Mention" });
export type Mention = z.infer<typeof mention>;

const search = z.strictObject({
  text: text(200)
    .regex(/[\p{L}\p{N}].*[\p{L}\p{N}]/su, errorText("search-too-short"))
    .describe("A name or a number. Capitals, accents and the way that a phone number is written don't matter"),
  withinWords: z.boolean().default(false).describe("Also find it as a part of a longer word"),
});
export type MentionSearch = z.infer<typeof search>;

export const privacyRoutes = {
  findMentions: {
    method: "POST",
    path: "/api/privacy/search",
    summary: "Find a name or a number in every text, now and in the past",
    permission: "administer",
    recordedAs: "watched",
    body: search,
    response: listOf(mention).extend({ isCut: z.boolean().describe("Whether there are more than these") }),
  },
  eraseMentions: {
    method: "POST",
    path: "/api/privacy/erase",
    summary: "Erase or correct a name or a number in some fields, in the journal too",
    permission: "administer",
    body: search.extend({
      reason: text(500).min(1).describe("It is kept, without the name"),
      items: z.array(place).min(1).max(MAX_MENTIONS).describe("Chosen from the search"),
      replacement: text(200).min(1).optional().describe("The right name or number, to correct it"),
    }),
    response: z.object({ changed: z.int().describe("How many of the fields held it") }),
  },
  setInquiry: {
    method: "POST",
    path: "/api/incidents/{id}/inquiry",
    summary: "Keep an incident from retention and erasure while it is under inquiry, or let it go again",
    permission: "administer",
    params: idInPath,
    body: z.strictObject({ underInquiry: z.boolean() }),
    response: z.object({}),
  },
  getArchive: {
    method: "POST",
    path: "/api/incidents/{id}/archive",
    summary: "An incident's journal, tracks, documents and photos as one file. The body may be its reports, as HTML",
    permission: "administer",
    recordedAs: "export",
    params: idInPath,
    upload: true,
    produces: "application/zip",
    response: z.void(),
  },
} satisfies Routes;
