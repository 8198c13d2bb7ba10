import { instantAt, wholeList } from "@gripboard/contract";
import { FormatError, MAX_FEED_ITEM_BYTES, readWarnings } from "@gripboard/formats";
import type { Handlers } from "../../platform/http/handlers.ts";
import { readUpload } from "../../platform/http/upload.ts";
import { selectAlive } from "../../platform/journal/lifespans.ts";
import type { Services } from "../../platform/services.ts";
import { handIn } from "./messages.ts";
import { showWarnings } from "./upkeep.ts";

export function warningRoutes(services: Services<"db" | "clock" | "write" | "exercise">) {
  const { db, clock } = services;
  const listWarnings = async () => wholeList(await selectAlive(db, "warning", instantAt(clock())));
  return {
    listWarnings,
    async postWarning(_, { request }) {
      const entries = await readWarnings(await readUpload(request, MAX_FEED_ITEM_BYTES), MAX_FEED_ITEM_BYTES);
      const messages = entries.flatMap(({ message }) => message ?? []);
      if (messages.length === 0) throw new FormatError("file-not-warnings");
      await handIn(db, messages, clock());
      await showWarnings(services);
      return listWarnings();
    },
  } satisfies Partial<Handlers>;
}
