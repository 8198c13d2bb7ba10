import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import { createClient } from "@gripboard/contract";
import type { RunInPast } from "@gripboard/exercise";
import { type Db, rowsOf } from "../../platform/database/sql.ts";
import { createApp } from "../../platform/http/app.ts";
import { allHandlers } from "../routes.ts";
import { type AllServices, createWriters } from "../services.ts";

/**
 * Incidents are listed by id, and the exercise's history is created last. The lowest ids are reserved for it, so that
 * it still comes before today's incidents.
 */
const RESERVED_PAST_IDS = 100;

const setIncidentSequence = (db: Db, setvalArguments: string) =>
  rowsOf(db, `select setval(pg_get_serial_sequence('incidents', 'id'), ${setvalArguments})`);

export const switchToPresentIds = (db: Db) =>
  setIncidentSequence(db, `greatest(${RESERVED_PAST_IDS}, (select max(id) from incidents))`);

const switchToPastIds = (db: Db) =>
  setIncidentSequence(db, `(select coalesce(max(id), 0) + 1 from incidents where id <= ${RESERVED_PAST_IDS}), false`);

/**
 * Starts a second HTTP server on the same database, with a clock that the caller sets. Each `runInPast` call is one
 * transaction, so that screens never show a moment of the past as if it were now.
 */
export async function startPastServer(
  services: AllServices,
  token: string,
): Promise<{ runInPast: RunInPast; close(): void }> {
  let listener: RequestListener = (_request, response) => response.destroy();
  const server = createServer((request, response) => listener(request, response));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const address = server.address();
  const client = createClient({ baseUrl: `http://127.0.0.1:${typeof address === "object" && address?.port}`, token });

  const runInPast: RunInPast = async (startMs, play) => {
    let nowMs = startMs;
    const clock = () => nowMs;
    const setClock = (atMs: number) => {
      nowMs = atMs;
    };
    await services.db
      .transaction(async (db) => {
        const writers = createWriters(db, clock, { onCommit: () => {} });
        const pastServices = { ...services, db, clock, ...writers };
        listener = createApp(pastServices, allHandlers(pastServices));
        // This write takes the journal's lock until the transaction ends, so no incident of today can get a reserved
        // id.
        await writers.write(null, async () => (await switchToPastIds(db)).length);
        await play(client, setClock).finally(() => switchToPresentIds(db));
      })
      .finally(() => services.feed.wake());
  };
  return { runInPast, close: () => server.close().closeAllConnections() };
}
