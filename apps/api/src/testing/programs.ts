import { execFile, spawnSync } from "node:child_process";
import { promisify } from "node:util";

/** A test that needs a program is skipped without it, but never in CI. */
export function hasProgram(name) {
  const isThere = !spawnSync(name, ["--version"], { stdio: "ignore" }).error;
  if (!isThere && process.env.CI) throw new Error(`CI needs ${name}.`);
  return isThere;
}

export const run = async (program, args, options) =>
  (await promisify(execFile)(program, args, { maxBuffer: 2 ** 26, ...options })).stdout;
