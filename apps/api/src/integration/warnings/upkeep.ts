import { instantAt } from "@gripboard/contract";
import { preparedRowsOf, rowsOf } from "../../platform/database/sql.ts";
import { changesIn } from "../../platform/journal/changes.ts";
import { selectAlive } from "../../platform/journal/lifespans.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import type { Services } from "../../platform/services.ts";
import type { Upkeep } from "../../platform/upkeep.ts";
import { createUpkeep } from "../../platform/upkeep.ts";
import type { StoredMessage, WantedWarning } from "./in-force.ts";
import { warningKey, warningsInForce } from "./in-force.ts";

type WarningServices = Services<"db" | "clock" | "log" | "write" | "exercise">;

const EVERY_MS = 2000;

/** Each command deals with this many warnings, so that dispatchers' commands can run between them. */
const AT_ONCE = 10;

const MESSAGES = "cap_messages left join feeds on feeds.id = feed_id where coalesce(active, true)";

/** This changes with everything that the warnings follow from, apart from the time. */
const VERSION_SQL = `
  select md5(string_agg(concat(cap_messages.id, dropped_at is null, area_codes), ' ' order by cap_messages.id)) as version
  from ${MESSAGES}`;

async function apply(tx: Tx, key: string, wanted: WantedWarning | undefined): Promise<void> {
  const [shown] = await selectAlive(tx.db, "warning", tx.now).whereRaw("sender || ' ' || identifier = ?", key);
  if (shown)
    await (wanted
      ? tx.edit("warning", "warning.edited", shown, wanted)
      : tx.change("warning", "warning.ended", shown.id, { removedAt: tx.now }));
  else if (wanted && !(wanted.endsAt && wanted.endsAt <= tx.now))
    await tx.create("warning", "warning.issued", { ...wanted, startedAt: tx.now, removedAt: null });
}

/** Brings the warnings on the desks in line with the stored messages. Gives when that must next be done. */
export async function showWarnings({ db, clock, write, exercise }: Omit<WarningServices, "log">): Promise<number> {
  const stored = await rowsOf<StoredMessage>(
    db,
    `select feed_id, area_codes, dropped_at is null as is_listed, message from ${MESSAGES} order by cap_messages.id`,
  );
  const { wanted, untilMs } = warningsInForce(stored, clock(), exercise);
  const shown = new Map((await selectAlive(db, "warning", instantAt(clock()))).map((each) => [warningKey(each), each]));
  const differs = (key: string) => {
    const [should, is] = [wanted.get(key), shown.get(key)];
    return !should || !is || Object.keys(changesIn(should, is)).length > 0;
  };
  // An update is shown before what it replaces goes.
  const keys = [...new Set([...wanted.keys(), ...shown.keys()])].filter(differs);
  while (keys.length > 0) {
    const batch = keys.splice(0, AT_ONCE);
    await write(null, async (tx) => {
      for (const key of batch) await apply(tx, key, wanted.get(key));
      return 0;
    });
  }
  return untilMs;
}

/** Every server does this, and whichever comes first makes the changes. */
export function warningUpkeep(services: WarningServices): Upkeep {
  let done: { version: string | null | undefined; untilMs: number } = { version: undefined, untilMs: 0 };
  return createUpkeep(services.log, EVERY_MS, async () => {
    const [{ version = null } = {}] = await preparedRowsOf<{ version: string | null }>(services.db, VERSION_SQL);
    if (version !== done.version || services.clock() >= done.untilMs)
      done = { version, untilMs: await showWarnings(services) };
  });
}
