import { z } from "zod";
import { plannedAction } from "../facts.ts";
import { anyLookupValue, lookupList, lookups } from "../lookups.ts";
import { settings, settingsEdit } from "../settings.ts";
import { code, listOf, name } from "../values.ts";
import type { Routes } from "./route.ts";

const seconds = z.int().min(0).max(86_400);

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
    summary: "Rename, reorder or retire a lookup value, or change one of the figures that its list has",
    permission: "administer",
    params: z.object({ list: lookupList, code }),
    body: z
      .strictObject({ labelEn: name, labelNl: name, sortOrder: z.int().min(0).max(1_000_000), active: z.boolean() })
      .extend({ waitSeconds: seconds, turnOutSeconds: seconds, normSeconds: seconds, windowSeconds: seconds })
      .extend({ radiusM: z.int().min(0).max(100_000) })
      .partial(),
    response: anyLookupValue,
  },
  setResponsePlan: {
    method: "PUT",
    path: "/api/response-plans/{type}/{scale}",
    summary: "Set what is sent to a type of call at one scale. The plans are read with the list `call-types`",
    permission: "administer",
    params: z.object({ type: code, scale: code }),
    body: z.strictObject({ actions: z.array(plannedAction).max(20) }),
    response: z.object({ actions: z.array(plannedAction) }),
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
