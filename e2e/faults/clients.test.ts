import { once } from "node:events";
import { Agent, get } from "node:http";
import { expect, it, vi } from "vitest";
import { WebSocket } from "ws";
import { openIncident } from "../../apps/api/src/testing/factories.ts";
import { startTestServer } from "../../apps/api/src/testing/server.ts";

const { addUser, dispatcher, services, url } = await startTestServer();

async function stopReading() {
  const socket = new WebSocket(`${url}/api/live`, { headers: dispatcher.headers });
  await once(
    socket.on("error", () => {}),
    "message",
  );
  socket.pause();
}

it("drops a client that stops reading once 8 MB wait for it, and goes on serving the others", async () => {
  const { id } = await openIncident(dispatcher);
  const healthy = await dispatcher.follow();
  await stopReading();
  let edits = 0;
  // Three texts of 10 kB each. The kernel's own buffers take some megabytes first.
  for (; services.feed.clientCount > 1; edits++) {
    const text = String(edits).padEnd(10_000, "x");
    await dispatcher.patch(`/incidents/${id}`, { description: text, hazards: text, extra: text }).expect(200);
    expect(edits * 30_000).toBeLessThan(24 * 2 ** 20);
  }
  await expect.poll(() => healthy.changes().length).toBe(edits);
  healthy.close();
  await expect.poll(() => services.feed.clientCount).toBe(0);
});

it("drops one on a quiet day too", async () => {
  const healthy = await dispatcher.follow();
  await stopReading();
  expect(services.feed.clientCount).toBe(2);
  await expect.poll(() => services.feed.clientCount, { timeout: 90_000 }).toBe(1);
  await dispatcher.create("/calls", {});
  await healthy.until(({ entity }) => entity === "call");
});

it("turns away a token that has run away, and no other", async ({ onTestFinished }) => {
  const { headers } = await addUser("viewer");
  const agent = new Agent({ keepAlive: true });
  // The minute must not end, however slow the machine is.
  const stopped = vi.spyOn(performance, "now").mockReturnValue(performance.now());
  onTestFinished(() => stopped.mockRestore());
  const counts = {};
  async function ask() {
    for (let count = 0; count < 301; count++) {
      const [response] = await once(get(`${url}/ogc/conformance`, { agent, headers }), "response");
      counts[response.statusCode] = (counts[response.statusCode] ?? 0) + 1;
      await once(response.resume(), "end");
    }
  }
  await Promise.all(Array.from({ length: 100 }, ask));
  expect(counts).toEqual({ 200: 30_000, 429: 100 });
  await dispatcher.read("/picture");
});
