import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { Config } from "../config.ts";
import { OperatorError } from "../operator-error.ts";

/** How long the requests under way get to finish when the server stops. Docker waits ten seconds. */
const GRACE_MS = 8000;
const SWEEP_MS = 50;

/** After a restart thousands of trackers connect at once, and Node would let only 511 wait. */
const BACKLOG = 4096;

/** Stops the server gracefully. Keep-alive connections would hold it open, so each is closed as soon as it is idle. */
export async function drain(server: Server): Promise<void> {
  const timers = [
    setInterval(() => server.closeIdleConnections(), SWEEP_MS),
    setTimeout(() => server.closeAllConnections(), GRACE_MS),
  ];
  await new Promise((resolve) => server.close(resolve));
  for (const timer of timers) clearTimeout(timer);
}

export async function listen(server: Server, { host, port }: Config): Promise<string> {
  await once(server.listen(port, host, BACKLOG), "listening").catch((error) => {
    const taken = error.code === "EADDRINUSE";
    throw new OperatorError(
      taken
        ? `Port ${port} is taken, so stop what is using it or set PORT to another.`
        : `The server can't listen on ${host}, port ${port} (${error.code}), so check HOST and PORT.`,
    );
  });
  const address = server.address();
  const reachable = ["0.0.0.0", "::"].includes(host) ? "127.0.0.1" : host;
  const boundPort = typeof address === "object" && address ? address.port : port;
  return `http://${reachable.includes(":") ? `[${reachable}]` : reachable}:${boundPort}`;
}

export async function checkPort(config: Config): Promise<void> {
  const testServer = createServer();
  await listen(testServer, config);
  testServer.closeAllConnections();
  await once(testServer.close(), "close");
}
