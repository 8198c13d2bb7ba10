import { type IncomingMessage, type Server, STATUS_CODES } from "node:http";
import type { Duplex } from "node:stream";
import { fieldErrorsOf, id, instant, intInQuery, MAX_WATCHED_INCIDENTS, numbersInQuery } from "@gripboard/contract";
import { type WebSocket, WebSocketServer } from "ws";
import { z } from "zod";
import { authenticate, refuseCrossSite } from "../access/requests.ts";
import { problemFor } from "../http/problems.ts";
import { badFields, Refusal } from "../refusal.ts";
import type { Services } from "../services.ts";
import { mayFollow, Subscriber } from "./subscriber.ts";

const idInQuery = intInQuery(1, 2 ** 31 - 1);

const feedQuery = z
  .object({
    after: intInQuery(0, Number.MAX_SAFE_INTEGER),
    recordedAt: instant,
    only: z.literal("crew"),
    region: idInQuery,
    incidents: numbersInQuery.pipe(z.array(id).max(MAX_WATCHED_INCIDENTS)),
  })
  .partial();

/** The limit is low, because clients send no messages on this socket. */
const MAX_INCOMING_BYTES = 1024;

const CLOSE_GOING_AWAY = 1001;
const CLOSE_TIMEOUT_MS = 1000;

const PING_EVERY_MS = 20_000;

/** Pings the client regularly, because one that has stopped reading or has vanished doesn't close its socket. */
function dropWhenUnresponsive(socket: WebSocket): void {
  let hasAnswered = true;
  const timer = setInterval(() => {
    if (!hasAnswered) return socket.terminate();
    hasAnswered = false;
    socket.ping();
  }, PING_EVERY_MS);
  socket.on("close", () => clearInterval(timer));
  socket.on("pong", () => {
    hasAnswered = true;
  });
}

/** Serves `/api/live`, and gives the function that ends its connections. */
export function serveLiveFeed(
  server: Server,
  services: Services<"accessRecords" | "config" | "feed" | "log" | "principalOf">,
): () => void {
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_INCOMING_BYTES });

  async function upgrade(request: IncomingMessage, stream: Duplex, head: Buffer): Promise<void> {
    const url = URL.parse(request.url ?? "", "http://localhost");
    if (url?.pathname !== "/api/live") throw new Refusal("not-found", { what: "route" });
    const who = await authenticate(services, request);
    if (!who) throw new Refusal("signed-out");
    if (!mayFollow(who)) throw new Refusal("forbidden");
    if (!who.byToken) refuseCrossSite(services.config, request);

    const { data: query, error } = feedQuery.safeParse(Object.fromEntries(url.searchParams));
    if (error) throw badFields(fieldErrorsOf(error.issues));
    const watch =
      query.region && who.role !== "partner" ? { regionId: query.region, incidentIds: query.incidents ?? [] } : null;
    const start = await services.feed.startingPoint(query, watch);
    sockets.handleUpgrade(request, stream, head, (socket) => {
      socket.on("error", () => socket.terminate());
      dropWhenUnresponsive(socket);
      services.accessRecords.addWatching(who, undefined, "live");
      services.feed.subscribe(
        new Subscriber(socket, who, start.seq, { crewOnly: query.only === "crew", watch }),
        start.reset,
      );
    });
  }

  server.on("upgrade", (request, stream, head) => {
    stream.on("error", () => stream.destroy());
    upgrade(request, stream, head).catch((error) => {
      const problem = problemFor(error, services.log);
      const body = JSON.stringify(problem);
      const lines = [
        `HTTP/1.1 ${problem.status} ${STATUS_CODES[problem.status]}`,
        "Content-Type: application/problem+json",
        `Content-Length: ${Buffer.byteLength(body)}`,
        "Connection: close",
      ];
      stream.end(`${lines.join("\r\n")}\r\n\r\n${body}`, () => stream.destroy());
    });
  });

  return () => {
    for (const socket of sockets.clients) {
      socket.close(CLOSE_GOING_AWAY);
      setTimeout(() => socket.terminate(), CLOSE_TIMEOUT_MS).unref();
    }
    sockets.close();
  };
}
