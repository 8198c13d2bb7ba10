import { execFileSync } from "node:child_process";
import { chmodSync, existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";
import { onServer } from "../../apps/api/src/testing/postgres.ts";
import { run } from "../../apps/api/src/testing/programs.ts";
import { freePort } from "../processes.ts";

/** Debian keeps PostgreSQL's programs off the PATH. */
const DEBIAN = "/usr/lib/postgresql";
const programs = existsSync(DEBIAN) ? join(DEBIAN, readdirSync(DEBIAN).sort().at(-1), "bin") : "";

/** PostgreSQL refuses to run as root. */
const idOf = (flag) => Number(execFileSync("id", [flag, "postgres"]));
const user = process.getuid() === 0 ? { uid: idOf("-u"), gid: idOf("-g") } : {};

/** A PostgreSQL of one test file's own, which it may stop and copy. */
export async function usePostgres() {
  const folder = mkdtempSync(join(tmpdir(), "gripboard-postgres-"));
  chmodSync(folder, 0o777);
  const call = (program, ...args) => run(join(programs, program), args, { ...user, cwd: folder });
  const servers = [];
  afterAll(async () => {
    await Promise.allSettled(servers.map(({ stop }) => stop("immediate")));
    rmSync(folder, { recursive: true });
  });

  async function started(data) {
    const port = await freePort();
    const settings = `-p ${port} -c listen_addresses=127.0.0.1 -c unix_socket_directories=''`;
    const urlOf = (database, as = "postgres") => `postgres://${as}@127.0.0.1:${port}/${database}`;
    const server = {
      port,
      urlOf,
      sql: async (statement, database = "postgres") => (await onServer(urlOf(database), statement)).rows,
      start: () => call("pg_ctl", "-D", data, "-l", `${data}.log`, "-o", settings, "start"),
      stop: (mode) => call("pg_ctl", "-D", data, "-m", mode, "stop"),
      promote: () => call("pg_ctl", "-D", data, "promote"),
      async createDatabase(name) {
        await server.sql(`create database ${name}`);
        return { DATABASE_URL: urlOf(name) };
      },
      async addStandby() {
        const copy = `standby-${servers.length}`;
        await call("pg_basebackup", "-d", urlOf("postgres"), "-D", copy, "-R", "--checkpoint=fast");
        return started(copy);
      },
    };
    servers.push(server);
    await server.start();
    return server;
  }

  await call(
    "initdb",
    "-D",
    "primary",
    "-U",
    "postgres",
    "--auth=trust",
    "--encoding=UTF8",
    "--no-locale",
    "--no-sync",
  );
  return started("primary");
}
