import { randomBytes } from "node:crypto";
import type { Id, Role, User } from "@gripboard/contract";
import { Secret, TOTP } from "otpauth";
import { hashSecret } from "../../platform/access/credentials.ts";
import { publicUrlOf } from "../../platform/access/requests.ts";
import { createThrottle } from "../../platform/access/sign-in-limit.ts";
import type { Db } from "../../platform/database/sql.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { Refusal } from "../../platform/refusal.ts";
import type { Services } from "../../platform/services.ts";
import { getSettings } from "../../platform/settings/queries.ts";
import { endSessions } from "../users/commands.ts";
import { getUser } from "../users/queries.ts";
import { checkOwnPassword } from "./passwords.ts";

/* A second factor is a TOTP of RFC 6238 as authenticator apps expect it: SHA-1, six digits, 30 seconds. */

const RECOVERY_CODES = 10;

/** 80 bits, as 16 letters and digits. */
const newRecoveryCode = () => Secret.fromHex(randomBytes(10).toString("hex")).base32.replace(/(.{4})(?!$)/g, "$1-");

const plainOf = (code: string) => code.replace(/[\s-]/g, "").toUpperCase();

/** Accepts a code of the last, this or the next step, or a recovery code. Either works once, also on two servers. */
export async function spendCode(db: Db, userId: Id, code: string, timestamp: number): Promise<boolean> {
  const factor = () => db("secondFactors").where({ userId });
  const { secret } = (await factor().first("secret")) ?? {};
  if (!secret) return false;
  const token = plainOf(code);
  const totp = new TOTP({ secret });
  const delta = /^\d+$/.test(token) ? totp.validate({ token, timestamp, window: 1 }) : null;
  if (delta !== null) {
    const lastStep = totp.counter({ timestamp }) + delta;
    return (await factor().where("lastStep", "<", lastStep).update({ lastStep })) > 0;
  }
  const hash = hashSecret(token);
  const unused = factor().whereRaw("jsonb_exists(recovery_hashes, ?)", hash);
  return (await unused.update({ recoveryHashes: db.raw("recovery_hashes - ?::text", hash) })) > 0;
}

export const needsSecondFactor = async (db: Db, role: Role): Promise<boolean> =>
  (await getSettings(db)).secondFactorRoles.includes(role);

async function removeFactor(tx: Tx, { id, hasSecondFactor }: User): Promise<void> {
  await tx.db("secondFactors").where({ userId: id }).delete();
  if (hasSecondFactor) await tx.audit("user.second-factor-removed", id);
}

export function secondFactorRoutes({ db, config, exercise }: Services<"db" | "config" | "exercise">) {
  const throttle = createThrottle(db);
  return {
    async startSecondFactor({ body }, context) {
      const { who, request, write } = context;
      if (!who.mustEnrol) await checkOwnPassword(db, throttle, context, body.current);
      const { username } = await getUser(db, who.userId);
      const label = `${username}@${new URL(publicUrlOf(config, request)).hostname}`;
      const totp = new TOTP({ issuer: exercise ? "Gripboard exercise" : "Gripboard", label });
      const secret = totp.secret.base32;
      await write(async (tx) => {
        if ((await getUser(tx.db, who.userId)).hasSecondFactor) throw new Refusal("second-factor-set");
        await tx.db("secondFactors").insert({ userId: who.userId, secret }).onConflict("userId").merge();
      });
      return { secret, uri: totp.toString() };
    },

    async confirmSecondFactor({ body }, { who, write }) {
      const { userId, credentialId } = who;
      const recoveryCodes = Array.from({ length: RECOVERY_CODES }, newRecoveryCode);
      const recoveryHashes = JSON.stringify(recoveryCodes.map((code) => hashSecret(plainOf(code))));
      let isStored = false;
      await write(async (tx) => {
        if ((await getUser(tx.db, userId)).hasSecondFactor) throw new Refusal("second-factor-set");
        if (!(await spendCode(tx.db, userId, body.code, Date.parse(tx.now)))) throw new Refusal("wrong-code");
        await tx.db("secondFactors").where({ userId }).update({ isConfirmed: true, recoveryHashes });
        await endSessions(tx, userId).whereNot({ id: credentialId });
        await tx.db("credentials").where({ id: credentialId }).update({ mustEnrol: false });
        await tx.audit("user.second-factor-set", userId);
        isStored = true;
      });
      // A retry runs no command, and the codes of the answer that was lost must give way to these.
      if (!isStored) await db("secondFactors").where({ userId }).update({ recoveryHashes });
      return { recoveryCodes };
    },

    async removeOwnSecondFactor({ body }, context) {
      const { who, write } = context;
      await checkOwnPassword(db, throttle, context, body.current);
      if (await needsSecondFactor(db, who.role)) throw new Refusal("second-factor-required");
      await write(async (tx) => removeFactor(tx, await getUser(tx.db, who.userId)));
      return {};
    },

    async removeSecondFactor({ params }, { who, write }) {
      // One's own factor takes the password. The command line has a token, and is for when nobody can sign in.
      if (params.id === who.userId && !who.byToken) throw new Refusal("forbidden");
      await write(async (tx) => {
        await removeFactor(tx, await getUser(tx.db, params.id));
        await endSessions(tx, params.id);
      });
      return {};
    },
  } satisfies Partial<Handlers>;
}
