import { checkChain } from "../../platform/chain/check.ts";
import { chainHead } from "../../platform/chain/seal.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import type { TaskServices } from "../../platform/threads/tasks.ts";
import { databaseTask } from "../../platform/threads/tasks.ts";
import { listAuditTrail } from "./queries.ts";

const checkInThread = databaseTask("chain", "questions", (hash: string | undefined, { db, onProgress }) =>
  checkChain(db, hash, onProgress),
);

export const auditRoutes = (services: TaskServices) =>
  ({
    listAuditTrail: ({ query }, { who }) => listAuditTrail(services, query, who),
    getChainHead: async () => ({ head: await chainHead(services.db) }),
    checkChain: ({ query }, { signal }) => checkInThread(services, query.hash, { signal }),
  }) satisfies Partial<Handlers>;
