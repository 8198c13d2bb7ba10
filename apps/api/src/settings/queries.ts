import { type Settings, settings } from "@gripboard/contract";
import type { Db } from "../database/sql.ts";

export const getSettings = async (db: Db): Promise<Settings> => settings.parse(await db("settings").first());
