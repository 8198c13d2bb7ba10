import type { Handlers } from "../http/handlers.ts";
import type { Services } from "../services.ts";
import { editSettings } from "./commands.ts";
import { getSettings } from "./queries.ts";

export const settingsRoutes = ({ db }: Services<"db">) =>
  ({
    getSettings: () => getSettings(db),

    async editSettings({ body }, { write }) {
      await write((tx) => editSettings(tx, body));
      return getSettings(db);
    },
  }) satisfies Partial<Handlers>;
