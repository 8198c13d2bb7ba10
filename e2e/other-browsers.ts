/* Debian's Firefox and WebKit, each behind the same few functions. Their clicks and keys count as a user's own. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { onTestFinished, vi } from "vitest";
import { WebSocket } from "ws";
import { findProgram } from "./browser.ts";
import { freePort } from "./processes.ts";

const patiently = (attempt) => vi.waitFor(attempt, { timeout: 60_000, interval: 200 });

/** Runs a program until the test ends, and then ends it with all that it has started. */
function runDuringTest(program, args) {
  const child = spawn(program, args, { detached: true, stdio: "ignore" });
  onTestFinished(() => process.kill(-child.pid) && once(child, "close"));
}

const ENTER = "\uE007";

const keysOf = (text) => ({
  type: "key",
  id: "keyboard",
  actions: [...text.replaceAll("\n", ENTER)].flatMap((value) => ["keyDown", "keyUp"].map((type) => ({ type, value }))),
});

const clickAt = ({ x, y }) => ({
  type: "pointer",
  id: "mouse",
  actions: [{ type: "pointerMove", x, y }, ...["pointerDown", "pointerUp"].map((type) => ({ type, button: 0 }))],
});

/** Debian has no geckodriver, so this speaks WebDriver BiDi to Firefox itself. */
async function startFirefox(program) {
  const port = await freePort();
  const profile = await mkdtemp(join(tmpdir(), "gripboard-firefox-"));
  onTestFinished(() => rm(profile, { recursive: true, maxRetries: 5 }));
  await writeFile(join(profile, "user.js"), 'user_pref("network.dns.disabled", true);');
  runDuringTest(program, ["--headless", "--profile", profile, `--remote-debugging-port=${port}`]);
  const socket = await patiently(async () => {
    const attempt = new WebSocket(`ws://127.0.0.1:${port}/session`);
    await once(attempt, "open");
    return attempt;
  });

  async function send(method, params) {
    socket.send(JSON.stringify({ id: 1, method, params }));
    const { result, error, message } = JSON.parse((await once(socket, "message"))[0]);
    if (error) throw new Error(`${method}: ${error} ${message}`);
    return result;
  }
  await send("session.new", { capabilities: {} });
  const { context } = await send("browsingContext.create", { type: "tab" });
  await send("browsingContext.setViewport", { context, viewport: { width: 1366, height: 768 } });
  return {
    goto: (url) => send("browsingContext.navigate", { context, url, wait: "complete" }),
    evaluate: async (expression) =>
      (await send("script.evaluate", { expression, target: { context }, awaitPromise: false })).result?.value,
    perform: (input) => send("input.performActions", { context, actions: [input] }),
  };
}

/** WebKitGTK has no headless mode, so it gets a display of its own. */
async function startWebKit(program) {
  const port = await freePort();
  runDuringTest("xvfb-run", ["-a", "-s", "-screen 0 1400x900x24", program, `--port=${port}`]);

  async function post(path, body) {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method: "POST", body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error} ${value.message}`);
    return value;
  }
  await patiently(() => fetch(`http://127.0.0.1:${port}/status`));
  const session = `/session/${(await post("/session", { capabilities: {} })).sessionId}`;
  await post(`${session}/window/rect`, { width: 1366, height: 860 });
  return {
    goto: (url) => post(`${session}/url`, { url }),
    evaluate: (expression) => post(`${session}/execute/sync`, { script: `return ${expression}`, args: [] }),
    perform: (input) => post(`${session}/actions`, { actions: [input] }),
  };
}

/** Runs in the page. */
function middleOf(selector, text) {
  const element = [...document.querySelectorAll(selector)].find(({ textContent }) => textContent.includes(text));
  const { x, y, width, height } = element.getBoundingClientRect();
  return JSON.stringify({ x: Math.round(x + width / 2), y: Math.round(y + height / 2) });
}

function pageOf({ goto, evaluate, perform }) {
  async function click(selector, text = "") {
    const locate = () => evaluate(`(${middleOf})(...${JSON.stringify([selector, text])})`).then(JSON.parse);
    await patiently(locate);
    // A sheet may still be sliding in, and a click so soon after the last one would count as half of a double click.
    await setTimeout(600);
    await perform(clickAt(await locate()));
  }
  return { goto, click, type: (text) => perform(keysOf(text)), text: () => evaluate("document.body.textContent") };
}

export const OTHER_BROWSERS = [
  {
    name: "Firefox",
    program: findProgram("Firefox", ["firefox-esr", "firefox"]),
    start: (program) => startFirefox(program).then(pageOf),
  },
  {
    name: "WebKit",
    program: findProgram("WebKitWebDriver", ["WebKitWebDriver"]),
    start: (program) => startWebKit(program).then(pageOf),
  },
];
