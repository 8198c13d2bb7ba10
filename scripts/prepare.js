/*
 * Installs the dependencies, and with --build also builds, where that is missing or out of date.
 * It is plain JavaScript because it runs in a fresh clone, before there is anything to compile with.
 */
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const BUILD_INPUTS = [
  "apps",
  "packages",
  "locales",
  "migrations",
  "seeds",
  "scripts",
  "package.json",
  "package-lock.json",
];
const IGNORED_NAMES = /^(node_modules|testing)$|\.test\.ts$/;

function addToHash(hash, path) {
  if (!statSync(path).isDirectory()) return hash.update(path).update(readFileSync(path));
  for (const name of readdirSync(path).sort()) {
    if (!IGNORED_NAMES.test(name)) addToHash(hash, join(path, name));
  }
  return hash;
}

/** Runs a command, unless the stamp file shows that it has already run on the same inputs. */
function runUnlessDone(what, command, inputs, stamp) {
  const fingerprint = inputs.reduce(addToHash, createHash("sha256")).digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === fingerprint) return;
  console.error(`${what}…`);
  // The command's output goes to stderr, because programs parse the stdout of `npm pack`, which runs this script.
  const { status } = spawnSync(command, { shell: true, stdio: ["inherit", process.stderr, "inherit"] });
  if (status !== 0) process.exit(status ?? 1);
  writeFileSync(stamp, fingerprint);
}

const [major, minor] = process.versions.node.split(".").map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`Gripboard needs Node 20.19 or later, and this is ${process.versions.node}.`);
  process.exit(1);
}

// `--global` and `--dry-run` are switched off, because the npm command that runs this script passes on its own flags.
const INSTALL =
  "npm install --global=false --dry-run=false --no-save --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error";
runUnlessDone("Installing the dependencies", INSTALL, ["package-lock.json"], "node_modules/.gripboard-installed");
if (process.argv.includes("--build")) runUnlessDone("Building", "node scripts/build.js", BUILD_INPUTS, "dist/.built");
