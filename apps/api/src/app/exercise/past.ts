import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import { createClient } from "@gripboard/contract";
import type { RunInPast } from "@gripboard/exercise";
import { type Db, rowsOf } from "../../platform/database/sql.ts";
import { createApp } from "../../platform/http/app.ts";
import { allHandlers } from "../routes.ts";
import { type AllServices, createWriters } from "../services.ts";

/** Incidents are listed by number, so the past, which is played last, gets numbers that are kept free for it. */
const PAST_NUMBERS = 100;

const numberAfter = (db: Db, last: string) =>
  rowsOf(db, `select setval(pg_get_serial_sequence('incidents', 'id'), ${last})`);

export const numberFromToday = (db: Db) =>
  numberAfter(db, `greatest(${PAST_NUMBERS}, (select max(id) from incidents))`);

const numberInThePast = (db: Db) =>
  numberAfter(db, `(select coalesce(max(id), 0) + 1 from incidents where id <= ${PAST_NUMBERS}), false`);

/**
 * A second door to a running server, behind which the clock says what the visitor wants. A visit is one transaction, so
 * that the screens never show a moment of the past as if it were now.
 */
export async function startPastServer(
  services: AllServices,
  token: string,
): Promise<{ visit: RunInPast; close(): void }> {
  let answer: RequestListener = (_request, response) => response.destroy();
  const server = createServer((request, response) => answer(request, response));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const address = server.address();
  const client = createClient({ baseUrl: `http://127.0.0.1:${typeof address === "object" && address?.port}`, token });

  const visit: RunInPast = async (startMs, play) => {
    let nowMs = startMs;
    const clock = () => nowMs;
    const setClock = (atMs: number) => {
      nowMs = atMs;
    };
    await services.db
      .transaction(async (db) => {
        const access = createWriters(db, clock, () => {});
        const pastServices = { ...services, db, clock, ...access };
        answer = createApp(pastServices, allHandlers(pastServices));
        // The journal's lock is then held to the end, so no incident of today gets one of these numbers.
        await access.write(null, async () => (await numberInThePast(db)).length);
        await play(client, setClock).finally(() => numberFromToday(db));
      })
      .finally(() => services.feed.wake());
  };
  return { visit, close: () => server.close().closeAllConnections() };
}
