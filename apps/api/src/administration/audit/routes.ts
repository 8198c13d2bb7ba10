import type { Handlers } from "../../platform/http/handlers.ts";
import type { Services } from "../../app/services.ts";
import { listAuditTrail } from "./queries.ts";

export const auditRoutes = ({ db }: Services) =>
  ({ listAuditTrail: ({ query }, { who }) => listAuditTrail(db, query, who) }) satisfies Partial<Handlers>;
