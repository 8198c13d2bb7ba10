import { createRemoteJWKSet, jwtVerify } from "jose";
import * as oidc from "openid-client";
import { z } from "zod";
import type { SignOnConfig } from "../../platform/config.ts";
import type { Log } from "../../platform/log.ts";
import { found, Refusal } from "../../platform/refusal.ts";

const TIMEOUT_SECONDS = 5;
const LOGOUT_EVENT = "http://schemas.openid.net/event/backchannel-logout";

/** What the browser keeps while it is away at the provider. */
export const attempt = z.object({ state: z.string(), nonce: z.string(), verifier: z.string(), returnTo: z.string() });
type Attempt = z.infer<typeof attempt>;

const logoutClaims = z
  .object({
    sub: z.string().optional(),
    sid: z.string().optional(),
    events: z.object({ [LOGOUT_EVENT]: z.object({}) }),
    // This keeps an ID token from passing for a logout token.
    nonce: z.never().optional(),
  })
  .refine(({ sub, sid }) => sub ?? sid);

/** Speaks OpenID Connect with one provider. Nothing is asked of it until somebody needs it, so it may be down. */
export function createProvider({ issuer, clientId, clientSecret, scope }: SignOnConfig, log: Log) {
  let keys: ReturnType<typeof createRemoteJWKSet> | undefined;

  /** Asked anew each time, so that a user hears from Gripboard that the provider is down, and not from the browser. */
  async function discover(): Promise<oidc.Configuration> {
    const authentication = clientSecret ? oidc.ClientSecretBasic(clientSecret) : oidc.None();
    const execute = [
      oidc.enableNonRepudiationChecks,
      ...(issuer.startsWith("http:") ? [oidc.allowInsecureRequests] : []),
    ];
    return oidc
      .discovery(new URL(issuer), clientId, undefined, authentication, { timeout: TIMEOUT_SECONDS, execute })
      .catch((error) => {
        log.warn({ cause: error.message, code: error.code }, "The provider of single sign-on can't be reached");
        throw new Refusal("provider-away");
      });
  }

  return {
    async start(redirectUri: string, returnTo: string): Promise<{ url: URL; attempt: Attempt }> {
      const [state, nonce, verifier] = [oidc.randomState(), oidc.randomNonce(), oidc.randomPKCECodeVerifier()];
      const url = oidc.buildAuthorizationUrl(await discover(), {
        redirect_uri: redirectUri,
        scope,
        state,
        nonce,
        code_challenge: await oidc.calculatePKCECodeChallenge(verifier),
        code_challenge_method: "S256",
      });
      return { url, attempt: { state, nonce, verifier, returnTo } };
    },

    /** Gives the claims of the ID token, with those that a provider only gives as user info. */
    async finish(callback: URL, { state, nonce, verifier }: Attempt): Promise<oidc.IDToken> {
      const server = await discover();
      const checks = { expectedState: state, expectedNonce: nonce, pkceCodeVerifier: verifier };
      const tokens = await oidc.authorizationCodeGrant(server, callback, checks);
      const claims = found(tokens.claims(), "ID token");
      const hasInfo = server.serverMetadata().userinfo_endpoint;
      return { ...(hasInfo && (await oidc.fetchUserInfo(server, tokens.access_token, claims.sub))), ...claims };
    },

    /** Gives whose session a logout token ends, or nothing if it isn't valid. */
    async readLogout(token: string): Promise<{ sub?: string; sid?: string } | undefined> {
      const metadata = (await discover()).serverMetadata();
      keys ??= createRemoteJWKSet(new URL(metadata.jwks_uri ?? issuer), { timeoutDuration: TIMEOUT_SECONDS * 1000 });
      const checks = { issuer: metadata.issuer, audience: clientId, maxTokenAge: "5 minutes", clockTolerance: 30 };
      const verified = await jwtVerify(token, keys, checks).catch(() => undefined);
      return logoutClaims.safeParse(verified?.payload).data;
    },
  };
}
