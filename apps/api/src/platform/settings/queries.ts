import { type SiteSettings, settings } from "@gripboard/contract";
import type { Db } from "../database/sql.ts";

export const getSettings = async (db: Db): Promise<SiteSettings> => settings.parse(await db("settings").first());
