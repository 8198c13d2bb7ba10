import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { hasProgram, run } from "../../apps/api/src/testing/programs.ts";
import { addressOf, freePort, useProcesses } from "../processes.ts";
import { usePostgres } from "./postgres.ts";

const SLOW = { timeout: 900_000 };

const folder = mkdtempSync(join(tmpdir(), "gripboard-test-"));
afterAll(() => rmSync(folder, { recursive: true }));
const postgres = await usePostgres();
const { start } = useProcesses();

/** Without what `npm run` adds, which would point a new npm at this checkout. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(?!config_(registry|cache|userconfig))|NODE_ENV|VITEST)/.test(name),
  ),
);
const QUICK_NPM = { npm_config_prefer_offline: "true", npm_config_audit: "false", npm_config_fund: "false" };
const shell = (command, cwd) => run("sh", ["-c", command], { cwd, env: { ...env, ...QUICK_NPM } });

/** The last commit, as anyone would get it. */
async function clone(name) {
  await run("git", ["clone", "--quiet", ".", join(folder, name)]);
  return join(folder, name);
}

/** The installations share their data, so the first one prepares the exercise and the next one resumes it. */
async function expectExercise(prefix) {
  const demo = start(join(prefix, "bin", "gripboard"), ["demo"], {
    cwd: folder,
    env: { GRIPBOARD_DATA: join(folder, "data") },
  });
  const url = await addressOf(demo);
  const [script] = /\/assets\/[^"]+\.js/.exec(await (await fetch(url)).text());
  expect((await fetch(url + script)).status).toBe(200);
  expect(await (await fetch(`${url}/api/session`)).json()).toMatchObject({ exercise: true });
  expect((await demo.stop("SIGINT")).code).toBe(0);
}

it("installs from a tarball that holds the build alone, and runs the exercise", SLOW, async () => {
  // This packs the checkout's own build. Packing a fresh clone is a step of the next test.
  const [{ filename, files }] = JSON.parse(await shell(`npm pack --json --pack-destination ${folder}`, "."));
  const paths = files.map(({ path }) => path);
  expect(paths.filter((path) => !path.startsWith("dist/") || /\.(tsx?|map)$/.test(path))).toEqual([
    "LICENSE",
    "README.md",
    "locales/en/alerts.json",
    "locales/en/callers.json",
    "locales/en/pages.json",
    "locales/nl/alerts.json",
    "locales/nl/callers.json",
    "locales/nl/lookups.json",
    "locales/nl/pages.json",
    "package.json",
  ]);
  await shell(`npm install --global --prefix from-tarball ./${filename}`, folder);
  await expectExercise(join(folder, "from-tarball"));
});

it("installs from a git address, and runs the exercise", SLOW, async () => {
  const source = await clone("repository");
  const project = join(folder, "from-git");
  mkdirSync(project);
  await shell(`npm init --yes && npm install git+file://${source} && ln -s node_modules/.bin bin`, project);
  rmSync(source, { recursive: true });
  expect(readdirSync(join(project, "node_modules/gripboard"))).not.toContain("apps");
  await expectExercise(project);
});

describe("the container", () => {
  it.runIf(hasProgram("docker-compose"))("has a compose file that is valid, but not without a password", async () => {
    const config = (POSTGRES_PASSWORD) => run("docker-compose", ["config"], { env: { ...env, POSTGRES_PASSWORD } });
    await expect(config("")).rejects.toThrow("Choose a password");
    expect(await config("p@ss/word")).toMatch(/POSTGRES_PASSWORD: p@ss\/word.*PGPASSWORD: p@ss\/word/s);
  });

  it("serves and passes its health check, when its steps are run without Docker", SLOW, async () => {
    const [, building, final] = readFileSync("Dockerfile", "utf8").split(/^FROM /m);
    const steps = (stage, word) => [...stage.matchAll(new RegExp(`^${word} (.*)$`, "gm"))].map(([, rest]) => rest);
    const build = await clone("build");
    const app = join(folder, "app");
    for (const command of steps(building, "RUN")) await shell(command, build);
    for (const path of steps(final, "COPY").flatMap((copy) => copy.match(/(?<=\/app\/)\S+/g)))
      cpSync(join(build, path), join(app, path), { recursive: true });
    rmSync(build, { recursive: true });

    const [[program, ...entry], command, [, ...check]] = ["ENTRYPOINT", "CMD", "HEALTHCHECK"].map((word) =>
      JSON.parse(/\[.*/.exec(steps(final, word)[0])[0]),
    );
    const settings = {
      ...(await postgres.createDatabase("contained")),
      NODE_ENV: "production",
      PORT: String(await freePort()),
    };
    const health = async () => (await start(program, check, { env: settings }).ended).code;
    expect([steps(final, "USER"), await health()]).toEqual([["node"], 1]);
    await addressOf(start(program, [...entry, ...command], { cwd: app, env: settings }));
    expect(await health()).toBe(0);
  });
});
