import type { Services } from "../../platform/services.ts";
import { createUpkeep, type Upkeep } from "../../platform/upkeep.ts";
import { addPostponedReports } from "./postponed.ts";
import { releaseLapsedCalls } from "./taking.ts";

const EVERY_MS = 2000;

export const callUpkeep = (services: Services<"db" | "clock" | "log" | "write">): Upkeep[] =>
  [releaseLapsedCalls, addPostponedReports].map((work) => createUpkeep(services.log, EVERY_MS, () => work(services)));
