import type { Handlers } from "../../platform/http/handlers.ts";
import type { Services } from "../../platform/services.ts";
import { listAuditTrail } from "./queries.ts";

export const auditRoutes = ({ db }: Services<"db">) =>
  ({ listAuditTrail: ({ query }, { who }) => listAuditTrail(db, query, who) }) satisfies Partial<Handlers>;
