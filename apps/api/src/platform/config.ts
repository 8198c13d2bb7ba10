import { isTimeZone, MIN_PASSWORD_LENGTH } from "@gripboard/contract";
import envPaths from "env-paths";
import express from "express";
import { z } from "zod";
import { LOG_LEVELS } from "./log.ts";
import { OperatorError } from "./operator-error.ts";

function isProxyList(addresses: string): boolean {
  try {
    // A bare number is refused: Express's docs describe it as a count of hops, but here it would be read as an address.
    return !/^\d+$/.test(addresses) && Boolean(express().set("trust proxy", addresses));
  } catch {
    return false;
  }
}

const NOT_A_PORT = "must be a whole number from 0 to 65535";

const environment = z.object({
  PORT: z.coerce.number(NOT_A_PORT).int(NOT_A_PORT).min(0, NOT_A_PORT).max(65_535, NOT_A_PORT).default(4112),
  HOST: z.string().default("127.0.0.1"),
  DATABASE_URL: z
    .string()
    .regex(/^postgres(ql)?:\/\//, "must start with postgres://")
    .optional(),
  GRIPBOARD_PUBLIC_URL: z
    .url({ protocol: /^https?$/, error: "must be an http or https address", abort: true })
    .refine((url) => new URL(url).pathname === "/", "must have no path, so give Gripboard a host name of its own")
    .optional(),
  GRIPBOARD_TRUST_PROXY: z
    .string()
    .refine(isProxyList, "must list the proxies' addresses or networks, such as loopback or 10.0.0.0/8")
    .optional(),
  GRIPBOARD_LOG_LEVEL: z.enum(LOG_LEVELS, `must be one of ${LOG_LEVELS.join(", ")}`).default("info"),
  GRIPBOARD_DATA: z.string().default(envPaths("gripboard", { suffix: "" }).data),
  GRIPBOARD_ADMIN_PASSWORD: z
    .string()
    .min(MIN_PASSWORD_LENGTH, `must have at least ${MIN_PASSWORD_LENGTH} characters`)
    .max(200, "must have at most 200 characters")
    .optional(),
  GRIPBOARD_OIDC_ISSUER: z
    .url({ protocol: /^https?$/, error: "must be an https address", abort: true })
    .regex(
      /^(https:|http:\/\/(localhost|127(\.\d+){3}|\[::1\])([:/]|$))/,
      "must use https, unless it is on this machine",
    )
    .optional(),
  GRIPBOARD_OIDC_CLIENT_ID: z.string().optional(),
  GRIPBOARD_OIDC_CLIENT_SECRET: z.string().optional(),
  GRIPBOARD_OIDC_SCOPE: z
    .string()
    .regex(/\bopenid\b/, "must include openid")
    .default("openid profile"),
  GRIPBOARD_OIDC_ROLE_CLAIM: z.string().default("roles"),
  GRIPBOARD_OIDC_SERVICES_CLAIM: z.string().default("services"),
  GRIPBOARD_OIDC_PREFIX: z.string().default(""),
  GRIPBOARD_BACKUP_PASSPHRASE: z.string().optional(),
  GRIPBOARD_TIME_ZONE: z
    .string()
    .refine(isTimeZone, "must name a time zone, such as Europe/Amsterdam")
    .default("Europe/Amsterdam"),
});

function signOnOf(data: z.infer<typeof environment>) {
  const { GRIPBOARD_OIDC_ISSUER: issuer, GRIPBOARD_OIDC_CLIENT_ID: clientId } = data;
  if (!issuer && !clientId) return undefined;
  if (!issuer || !clientId)
    throw new OperatorError("Single sign-on needs both GRIPBOARD_OIDC_ISSUER and GRIPBOARD_OIDC_CLIENT_ID.");
  return {
    issuer,
    clientId,
    clientSecret: data.GRIPBOARD_OIDC_CLIENT_SECRET,
    scope: data.GRIPBOARD_OIDC_SCOPE,
    roleClaim: data.GRIPBOARD_OIDC_ROLE_CLAIM,
    servicesClaim: data.GRIPBOARD_OIDC_SERVICES_CLAIM,
    prefix: data.GRIPBOARD_OIDC_PREFIX,
  };
}

export type SignOnConfig = NonNullable<ReturnType<typeof signOnOf>>;

export type Config = ReturnType<typeof readConfig>;

/** A variable that is set but empty counts as not set. */
export function readConfig(variables: NodeJS.ProcessEnv) {
  const { data, error } = environment.safeParse(
    Object.fromEntries(Object.entries(variables).filter(([, value]) => value)),
  );
  if (error) throw new OperatorError(error.issues.map(({ path, message }) => `${path.join()} ${message}.`).join(" "));
  return {
    port: data.PORT,
    host: data.HOST,
    databaseUrl: data.DATABASE_URL,
    publicUrl: data.GRIPBOARD_PUBLIC_URL,
    trustProxy: data.GRIPBOARD_TRUST_PROXY,
    logLevel: data.GRIPBOARD_LOG_LEVEL,
    dataFolder: data.GRIPBOARD_DATA,
    adminPassword: data.GRIPBOARD_ADMIN_PASSWORD,
    signOn: signOnOf(data),
    backupPassphrase: data.GRIPBOARD_BACKUP_PASSPHRASE,
    timeZone: data.GRIPBOARD_TIME_ZONE,
  };
}
