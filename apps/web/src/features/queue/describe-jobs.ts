import type { TFunction } from "i18next";
import { type IncidentRow, isWaiting } from "./queue.ts";

/** How many jobs a surge has, and how many of them wait for a team. */
export const describeJobs = (rows: IncidentRow[], t: TFunction): string =>
  `${t("surge.jobs", { count: rows.length })} · ${t("surge.waiting", { count: rows.filter(isWaiting).length })}`;
