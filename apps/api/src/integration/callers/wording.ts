import { loadPaging } from "../../dispatch/channels/settings.ts";
import type { Db } from "../../platform/database/sql.ts";
import { loadWording } from "../../platform/wording.ts";

const { say } = loadWording("callers.json");

export type Say = (key: string, params?: Record<string, unknown>) => string;

/** These texts are stored or sent, so they are in the site's language, which is that of its pages. */
export async function siteWording(db: Db): Promise<Say> {
  const { language } = (await loadPaging(db)).settings;
  return (key, params) => say(language, key, params);
}
