/* The worker thread's side of a task. */
import { BroadcastChannel } from "node:worker_threads";
import { connectionLost } from "../database/faults.ts";
import { CLOSINGS_CHANNEL, type Database, openBorrowed, openDatabase } from "../database/open.ts";
import { refusalFor } from "../http/problems.ts";
import { createWritePath } from "../journal/write-path.ts";
import { Refusal } from "../refusal.ts";
import { SHARED, type TaskMessage, type TaskOutcome } from "./messages.ts";
import { definitions, type Surroundings } from "./tasks.ts";

const databases = new Map<string, Promise<Database>>();

/** A thread keeps its connections to PostgreSQL between tasks, until the main thread closes its own. */
async function connectTo(url: string): Promise<Database> {
  // After a failover the main thread may have found the new database seconds before this one would look again.
  if ((await databases.get(url))?.isAway?.()) forget(url);
  const database =
    databases.get(url) ??
    openDatabase({ url }).catch((error) => {
      databases.delete(url);
      throw connectionLost(error.message);
    });
  databases.set(url, database);
  return database;
}

function forget(url: string): void {
  databases
    .get(url)
    ?.then(({ close }) => close())
    .catch(() => {});
  databases.delete(url);
}

const closings = new BroadcastChannel(CLOSINGS_CHANNEL);
closings.onmessage = ({ data: url }) => forget(url);

async function surroundingsOf({
  database,
  config,
  shared,
}: NonNullable<TaskMessage["surroundings"]>): Promise<Surroundings> {
  const db = "url" in database ? (await connectTo(database.url)).db : openBorrowed(database.port);
  const clock = () => shared[SHARED.nowMs] ?? 0;
  return {
    db,
    clock,
    config,
    write: createWritePath(db, clock, { onCommit: () => {} }),
    onProgress(fraction) {
      if (shared[SHARED.isCancelled]) throw new Refusal("cancelled");
      shared[SHARED.progress] = fraction;
    },
  };
}

export async function runTask({ name, input, surroundings }: TaskMessage): Promise<TaskOutcome> {
  try {
    const work = definitions.get(name);
    if (!work) throw new Error(`The thread has not loaded the task ${name}`);
    const args = [input, surroundings && (await surroundingsOf(surroundings))];
    return { result: await Reflect.apply(work, undefined, args) };
  } catch (thrown) {
    const error = thrown instanceof Error ? thrown : new Error(String(thrown));
    const refusal = refusalFor(error);
    // The main thread logs the faults that are the server's own, so it gets those whole.
    if (refusal && (refusal === error || refusal.problem.status < 500)) return { problem: refusal.problem };
    return { error, fields: JSON.parse(JSON.stringify({ ...error, name: error.name })) };
  }
}
