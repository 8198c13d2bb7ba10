import { hashPassword } from "../../platform/access/passwords.ts";
import { pageOf } from "../../platform/database/sql.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import type { Services } from "../../platform/services.ts";
import { addUser, editUser, removeUser, setPassword } from "./commands.ts";
import { getUser, selectUsers } from "./queries.ts";

export const userRoutes = ({ db }: Services<"db">) =>
  ({
    listUsers: ({ query }) => pageOf(selectUsers(db), query),

    async createUser({ body: { password, ...user } }, { create }) {
      // Hashing is slow on purpose, so it happens before the journal's lock is taken.
      const passwordHash = password && (await hashPassword(password));
      return getUser(db, await create((tx) => addUser(tx, user, passwordHash)));
    },

    async editUser({ params: { id }, body: { password, ...edits } }, { who, write }) {
      const passwordHash = password && (await hashPassword(password));
      await write(async (tx) => {
        await editUser(tx, await getUser(tx.db, id), edits);
        if (passwordHash) await setPassword(tx, id, passwordHash, who.credentialId);
      });
      return getUser(db, id);
    },

    async removeUser({ params: { id } }, { write }) {
      await write(async (tx) => removeUser(tx, await getUser(tx.db, id)));
      return {};
    },
  }) satisfies Partial<Handlers>;
