import type { BodyOf, Id } from "@gripboard/contract";
import { may } from "@gripboard/contract";
import type { Principal } from "../../platform/access/credentials.ts";
import { hashSecret, issueCredential, newSecret } from "../../platform/access/credentials.ts";
import { pageOf } from "../../platform/database/sql.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { badField, found, Refusal } from "../../platform/refusal.ts";
import type { Services } from "../../platform/services.ts";
import { getUser, selectUsers } from "../users/queries.ts";
import { needsSecondFactor } from "./second-factor.ts";
import { ownOrAll } from "./sessions.ts";

const TOKEN_COLUMNS = ["id", "name", "scope", "createdAt", "expiresAt", "userId"];

async function issueToken(tx: Tx, who: Principal, request: BodyOf<"createToken">): Promise<{ id: Id }> {
  const { userId = who.userId, name, scope } = request;
  if (userId !== who.userId) {
    if (!may(who, "administer")) throw new Refusal("forbidden");
    const [owner] = await selectUsers(tx.db).where({ id: userId });
    if (!owner?.isSystem) throw badField("userId", "not-a-system");
  }
  // A session from before a second factor was required must not outlive that rule as a token.
  const { hasPassword, hasSecondFactor, signOnSubject } = await getUser(tx.db, who.userId);
  const lacksFactor = !who.byToken && hasPassword && !hasSecondFactor && !signOnSubject;
  if (lacksFactor && (await needsSecondFactor(tx.db, who.role))) throw new Refusal("second-factor-needed");
  if (request.expiresAt && request.expiresAt <= tx.now) throw badField("expiresAt", "in-the-past");
  const [expiresAt] = [request.expiresAt, who.byToken && who.expiresAt].flatMap((each) => each || []).sort();
  const { id } = await issueCredential(tx.db, tx.now, { userId, kind: "token", name, scope, expiresAt });
  await tx.audit("token.issued", id, { ...request, expiresAt });
  return { id };
}

export const tokenRoutes = ({ db }: Services<"db">) =>
  ({
    listTokens: ({ query }, { who }) =>
      pageOf(
        db("credentials")
          .select(TOKEN_COLUMNS)
          .where({ kind: "token", ...ownOrAll(who, query.all) }),
        query,
      ),

    async createToken({ body }, { who, create }) {
      const id = await create((tx) => issueToken(tx, who, body));
      // Only a hash is stored, so a retry can't return the first secret. Each response therefore sets a new one.
      const token = newSecret();
      const [row] = await db("credentials")
        .where({ id })
        .update({ secretHash: hashSecret(token) }, TOKEN_COLUMNS);
      return { ...found(row, "token"), token };
    },

    async revokeToken({ params: { id } }, { who, write }) {
      await write(async (tx) => {
        const [token] = await tx
          .db("credentials")
          .where({ id, kind: "token", ...ownOrAll(who, who.role === "admin") })
          .delete(["name"]);
        await tx.audit("token.revoked", id, found(token, "token"));
      });
      return {};
    },
  }) satisfies Partial<Handlers>;
