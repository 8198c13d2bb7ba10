import { z } from "zod";
import { anyLookupValue, lookupList, lookups } from "../lookups.ts";
import { settings, settingsEdit } from "../settings.ts";
import { code, listOf, name } from "../values.ts";
import type { Routes } from "./route.ts";

export const systemRoutes = {
  getHealth: {
    method: "GET",
    path: "/api/health",
    summary: "200 once the server can serve",
    permission: "public",
    response: z.object({ status: z.literal("ok") }),
  },
  getOpenApi: {
    method: "GET",
    path: "/api/openapi.json",
    summary: "This document",
    permission: "public",
    response: z.looseObject({ openapi: z.string() }),
  },
  getLookups: {
    method: "GET",
    path: "/api/lookups",
    summary: "Every lookup list at once",
    permission: "read",
    response: lookups,
  },
  getLookupList: {
    method: "GET",
    path: "/api/lookups/{list}",
    summary: "One lookup list, whole, retired values included",
    permission: "read",
    params: z.object({ list: lookupList }),
    response: listOf(anyLookupValue),
  },
  editLookupValue: {
    method: "PATCH",
    path: "/api/lookups/{list}/{code}",
    summary: "Rename, reorder or retire a lookup value",
    permission: "administer",
    params: z.object({ list: lookupList, code }),
    body: z
      .strictObject({ labelEn: name, labelNl: name, sortOrder: z.int().min(0).max(1_000_000), active: z.boolean() })
      .partial(),
    response: anyLookupValue,
  },
  getSettings: {
    method: "GET",
    path: "/api/settings",
    summary: "The site's settings",
    permission: "read",
    response: settings,
  },
  editSettings: {
    method: "PATCH",
    path: "/api/settings",
    summary: "Change some of the site's settings",
    permission: "administer",
    body: settingsEdit,
    response: settings,
  },
  getBackup: {
    method: "GET",
    path: "/api/backup",
    summary: "A consistent copy of all data, for `gripboard restore`",
    permission: "administer",
    produces: "application/gzip",
    response: z.void(),
  },
} satisfies Routes;
