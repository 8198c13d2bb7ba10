import { z } from "zod";
import type { Routes } from "../platform/route.ts";

export const backupRoutes = {
  getBackup: {
    method: "GET",
    path: "/api/backup",
    recordedAs: "export",
    summary: "A consistent copy of all data, for `gripboard restore`",
    permission: "administer",
    produces: "application/gzip",
    response: z.void(),
  },
} satisfies Routes;
