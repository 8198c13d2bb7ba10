import { z } from "zod";
import { privateAudience } from "./entity.ts";
import { mapSettings, newMapSettings } from "./map-settings.ts";
import { role } from "./roles.ts";
import type { Routes } from "./route.ts";
import { text } from "./values.ts";

export const roadClass = z.enum([
  "motorway",
  "trunk",
  "primary",
  "secondary",
  "tertiary",
  "link",
  "busway",
  "unclassified",
  "residential",
  "service",
  "living-street",
  "track",
]);
export type RoadClass = z.infer<typeof roadClass>;

const speedKmPerH = z.number().min(1).max(200);
const snapDistanceM = z.number().min(10).max(5000);

const seconds = z.int().min(5).max(86_400);

const timers = z.object({
  callWaitSeconds: seconds.describe("How long a call may stay unprocessed before it is flagged"),
  moveWaitSeconds: seconds.describe("How long past its turn-out time an assigned team may stand still"),
  silenceSeconds: seconds.describe("How long a team that is away from its station may go without reporting"),
});
export type Timers = z.infer<typeof timers>;

const ferryWaitSeconds = z.int().min(0).max(86_400);

export const someSpeeds = z.partialRecord(roadClass, speedKmPerH);

const driving = z.object({
  speedsKmPerH: z.record(roadClass, speedKmPerH).describe("With lights and siren"),
  routineSpeedsKmPerH: someSpeeds.describe("Without lights and siren, for the classes where that differs"),
  snapDistanceM,
  ferryWaitSeconds,
});
export type Settings = z.infer<typeof driving>;

const days = z.int().min(1).max(36_500).nullable();

const regions = z.object({ regionsMenu: z.boolean(), regionsMenuName: text(30).min(1).nullable() });

const retention = z.object({
  positionDays: days.describe(
    "How many days positions are kept. Those of assignments and each team's last one are never erased. Null keeps all",
  ),
  personalDays: days.describe(
    "How long callers' and patients' details are kept after an incident closes. Null keeps all",
  ),
  audienceDays: z
    .partialRecord(privateAudience, days.unwrap())
    .describe("For the audiences whose details are kept for another time than `personalDays`"),
  accessDays: days.describe("How long the record of access is kept. Null keeps all"),
});

const signIn = z.object({
  secondFactorRoles: z.array(role).max(20).describe("The roles that need a second factor beside a password"),
});

const sectorTemplate = z.object({
  sectorCount: z.int().min(4).max(36),
  sectorRingsM: z.array(z.int().min(10).max(50_000)).min(1).max(8),
});

const plans = z.object({
  terrainMarginM: z.int().min(1).max(2000).describe("How far a generated terrain reaches beyond the buildings"),
});

export const settings = driving.extend({
  ...plans.shape,
  ...timers.shape,
  ...sectorTemplate.shape,
  ...retention.shape,
  ...signIn.shape,
  ...regions.shape,
  map: mapSettings,
});
export type SiteSettings = z.infer<typeof settings>;

export const settingsEdit = z.strictObject({
  speedsKmPerH: someSpeeds.optional(),
  routineSpeedsKmPerH: z
    .partialRecord(roadClass, speedKmPerH.nullable())
    .optional()
    .describe("Null gives a class its speed with lights and siren again"),
  ferryWaitSeconds: ferryWaitSeconds.optional(),
  snapDistanceM: snapDistanceM.optional(),
  ...timers.partial().shape,
  ...sectorTemplate.partial().shape,
  ...plans.partial().shape,
  ...retention.partial().shape,
  ...signIn.partial().shape,
  ...regions.partial().shape,
  map: newMapSettings.optional(),
});

export const settingsRoutes = {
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
} satisfies Routes;
