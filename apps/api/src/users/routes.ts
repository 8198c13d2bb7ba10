import { hashPassword } from "../access/passwords.ts";
import { pageOf } from "../database/sql.ts";
import type { Handlers } from "../http/handlers.ts";
import type { Services } from "../services.ts";
import { addUser } from "./commands.ts";
import { getUser, selectUsers } from "./queries.ts";

export const userRoutes = ({ db }: Services) =>
  ({
    listUsers: ({ query }) => pageOf(selectUsers(db), query),

    async createUser({ body: { password, ...user } }, { create }) {
      // Hashing is slow on purpose, so it happens before the journal's lock is taken.
      const passwordHash = password && (await hashPassword(password));
      return getUser(db, await create((tx) => addUser(tx, user, passwordHash)));
    },
  }) satisfies Partial<Handlers>;
