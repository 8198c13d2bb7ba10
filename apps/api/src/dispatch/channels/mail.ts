import { once } from "node:events";
import { connect, type Socket } from "node:net";
import type { PagingSettings } from "@gripboard/contract";
import { createTransport } from "nodemailer";
import { guardedLookup, type Reach, whyRefused } from "../../platform/outbound/guard.ts";
import { type Failure, failureOf, notAllowed } from "../../platform/outbound/post.ts";
import type { Outgoing } from "./outgoing.ts";

type Settings = NonNullable<PagingSettings["mail"]>;

/** Mail servers turn away a sender that opens many more. */
export const MAIL_CONNECTIONS = 10;

export type Mailer = ReturnType<typeof openMailer>;

function failureOfMail(error: unknown): Failure {
  const { responseCode } = Object(error);
  if (typeof responseCode !== "number") return failureOf(error);
  return { problem: { code: "refused", detail: `SMTP ${responseCode}` }, isFinal: responseCode >= 500 };
}

/** Keeps some connections to the mail server open. It makes them itself, so that they pass the guard and can be cut. */
export function openMailer(settings: Settings, reach: Reach, timeoutMs: number) {
  const { host, port, security, from, username, secret } = settings;
  const sockets = new Set<Socket>();

  async function openSocket(): Promise<Socket> {
    const socket = connect({ host, port, noDelay: true, lookup: guardedLookup(reach) });
    sockets.add(socket.on("close", () => sockets.delete(socket)));
    await once(socket, "connect", { signal: AbortSignal.timeout(timeoutMs) }).catch((error) => {
      socket.destroy();
      throw error;
    });
    return socket;
  }

  const transport = createTransport({
    pool: true,
    maxConnections: MAIL_CONNECTIONS,
    // The outbox tries again, and only while the page is still wanted.
    maxRequeues: 0,
    host,
    port,
    secure: security === "tls",
    requireTLS: security === "starttls",
    ignoreTLS: security === "none",
    auth: username ? { user: username, pass: secret } : undefined,
    connectionTimeout: timeoutMs,
    greetingTimeout: timeoutMs,
    socketTimeout: timeoutMs,
    getSocket: (_: unknown, done: (error: Error | null, opened?: { connection: Socket }) => void) =>
      void openSocket().then((connection) => done(null, { connection }), done),
  });

  return {
    settings,
    async send({ id, address, title, body, link }: Outgoing, signal: AbortSignal): Promise<Failure | undefined> {
      if (whyRefused(host, reach)) return notAllowed(host);
      const mail = { from, to: address, subject: title, text: `${body}\n\n${link}\n`, priority: "high" } as const;
      const messageId = `<${id}@${from.split("@").at(-1)}>`;
      return transport.sendMail({ ...mail, messageId, signal }).then(() => undefined, failureOfMail);
    },
    close(): void {
      transport.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}
