import { allPages } from "@gripboard/contract";
import type { Config } from "../../platform/config.ts";
import { OperatorError } from "../../platform/operator-error.ts";
import { withAdminClient } from "./connect.ts";
import { print } from "./terminal.ts";

/** For the last administrator, whom nobody else can help back in. */
export const removeSecondFactor = (config: Config, username: string): Promise<void> =>
  withAdminClient(config, async (client) => {
    const users = await allPages((query) => client.call("listUsers", { query }));
    const user = users.find((each) => each.username.toLowerCase() === username.toLowerCase());
    if (!user) throw new OperatorError(`There is no user ${username}.`);
    await client.call("removeSecondFactor", { params: { id: user.id } });
    print(`${user.username} has no second factor now.`);
  });
