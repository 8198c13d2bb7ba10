import type { IncomingMessage } from "node:http";
import { parse as parseCookies } from "cookie";
import type { Request } from "express";
import type { Config } from "../config.ts";
import { Refusal } from "../refusal.ts";
import type { Services } from "../services.ts";
import type { Principal } from "./credentials.ts";

export const SESSION_COOKIE = "gripboard_session";

function basicAuthPassword(authorization: string): string | undefined {
  const encoded = /^Basic +(\S+)$/i.exec(authorization)?.[1];
  return encoded && Buffer.from(encoded, "base64").toString().split(":").at(-1);
}

/** A browser remembers a Basic password and sends it for any site, so `basic` is only for routes that read. */
export async function authenticate(
  { principalOf }: Services<"principalOf">,
  { headers }: IncomingMessage,
  { basic = false } = {},
): Promise<Principal | undefined> {
  const { authorization = "" } = headers;
  const token = /^Bearer +(\S+)$/i.exec(authorization)?.[1] ?? (basic ? basicAuthPassword(authorization) : undefined);
  const secret = token ?? parseCookies(headers.cookie ?? "")[SESSION_COOKIE];
  if (!secret) return undefined;
  const principal = await principalOf(secret);
  return principal?.byToken === (token !== undefined) ? principal : undefined;
}

/** An address ends up in the logs of proxies, so only a token that can read nothing may stand in one. */
export async function authenticateByPath({ principalOf }: Services<"principalOf">, { params }: Request) {
  const principal = await principalOf(String(params.token));
  return principal?.byToken && principal.scope === "calls" ? principal : undefined;
}

/**
 * Guards against CSRF: a browser sends the cookie with requests from any site, but `Origin` always names that site.
 * A client may omit `Origin` when it has no session cookie, and on the live feed, which only reads.
 */
export function refuseCrossSite(config: Config, { headers }: IncomingMessage, { originRequired = false } = {}): void {
  if (headers.origin === undefined && !originRequired) return;
  const origin = URL.parse(headers.origin ?? "");
  const isOwnOrigin = config.publicUrl
    ? origin?.origin === new URL(config.publicUrl).origin
    : origin?.host === headers.host;
  if (!origin || !isOwnOrigin) throw new Refusal("foreign-origin");
}

/**
 * Returns the address at which users reach this server. The browser's `Origin` is preferred to the request's protocol,
 * because it still says https behind a proxy that terminates TLS.
 */
export function publicUrlOf(config: Config, { headers, protocol, host }: Request): string {
  const origin = URL.parse(headers.origin ?? "");
  const requested = origin && origin.host === headers.host ? origin : URL.parse(`${protocol}://${host}`);
  return config.publicUrl ?? requested?.origin ?? `http://${config.host}:${config.port}`;
}

const LOOPBACK_ADDRESS = /^(::1|(::ffff:)?127(\.\d+){3})$/;
const LOOPBACK_HOST = /^(localhost|127(\.\d+){3}|\[::1\])(:\d+)?$/i;
const PROXY_HEADER = /^(forwarded|via|x-forwarded-.*|x-real-ip|x-client-ip|true-client-ip|cf-connecting-ip)$/;

const isLoopbackPeer = ({ socket }: IncomingMessage): boolean => LOOPBACK_ADDRESS.test(socket.remoteAddress ?? "");

/** A loopback address isn't enough, because a local proxy and a DNS-rebinding page also connect from loopback. */
export const isFromThisMachine = (request: IncomingMessage): boolean =>
  isLoopbackPeer(request) &&
  LOOPBACK_HOST.test(request.headers.host ?? "") &&
  !Object.keys(request.headers).some((name) => PROXY_HEADER.test(name));
