import type { AccessRecord, BodyOf, Id } from "@gripboard/contract";
import { EMERGENCY_ACCESS_MINUTES, instantAt, OVERVIEW_NAMES } from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import { familyOf, getSurvivor } from "../../dispatch/incidents/queries.ts";
import { loadCurrentIncidents, prepareToPresent, presentAll } from "../../dispatch/incidents/whole.ts";
import type { Principal } from "../../platform/access/credentials.ts";
import type { Db } from "../../platform/database/sql.ts";
import { insertRow, toPage } from "../../platform/database/sql.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { seesPrivate } from "../../platform/journal/privacy.ts";
import { showEntity } from "../../platform/journal/queries.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { Refusal } from "../../platform/refusal.ts";
import type { Services } from "../../platform/services.ts";
import { whereBetween } from "../audit/period.ts";

type Subject = BodyOf<"recordOpening">;

/** Presents the details that a screen shows of an incident or a call, which notes them as given. */
async function presentDetails(db: Db, who: Principal, { incidentId, callId }: Subject): Promise<void> {
  if (callId) await showEntity(db, "call", callId, who);
  if (!incidentId) return;
  const loaded = await loadCurrentIncidents(db, [(await getSurvivor(db, incidentId)).id], { forOverview: true });
  const { world, reader } = await prepareToPresent(db, loaded, who);
  for (const name of OVERVIEW_NAMES) presentAll(world, name, reader);
}

async function openInEmergency(tx: Tx, who: Principal, { reason, ...subject }: BodyOf<"openInEmergency">) {
  const call = subject.callId ? await tx.get("call", subject.callId) : undefined;
  const wantedId = subject.incidentId ?? call?.incidentId;
  const incidentId = wantedId ? (await getSurvivor(tx.db, wantedId)).id : null;
  if (!seesPrivate(who, incidentId)) throw new Refusal("not-your-incident");
  const until = instantAt(Date.parse(tx.now) + EMERGENCY_ACCESS_MINUTES * MINUTE_MS);
  const fields = { incidentId, callId: incidentId ? null : call?.id, reason, until };
  const id = await insertRow(tx.db, "emergencyAccesses", { userId: who.userId, ...fields });
  await tx.audit("emergency.opened", id, fields);
  // This record must not be lost, so it commits with the access itself.
  await insertRow(tx.db, "accessRecords", {
    at: tx.now,
    kind: "emergency",
    userId: who.userId,
    token: who.tokenName,
    incidentIds: incidentId ? [incidentId] : [],
    callIds: fields.callId ? [fields.callId] : [],
    audiences: [],
    emergencyId: id,
  });
  return { id };
}

export const accessRecordRoutes = ({ db, config, accessRecords }: Services<"accessRecords" | "db" | "config">) =>
  ({
    async listAccessRecords({ query: { userId, incidentId, kind, limit, after, ...period } }) {
      await accessRecords.flush();
      const query = db("accessRecords")
        .select<AccessRecord[]>(
          ...["id", "at", "kind", "userId", "token", "address", "what", "incidentIds", "callIds", "audiences"],
          db.raw("(select name from users where id = user_id) as user"),
          db.raw("(select reason from emergency_accesses where id = emergency_id) as reason"),
        )
        .where({ ...(userId && { userId }), ...(kind && { kind }) })
        .orderBy("id", "desc")
        .limit(limit + 1);
      if (after) query.where("id", "<", after);
      if (incidentId) {
        // A call may have been read before it belonged to the incident.
        const callIds: Id[] = await db("calls").where({ incidentId }).pluck("id");
        const asLists = (ids: Id[]) => ids.map((id) => `[${id}]`);
        query.whereRaw("(incident_ids @> any(?::text[]::jsonb[]) or call_ids @> any(?::text[]::jsonb[]))", [
          asLists(await familyOf(db, incidentId)),
          asLists(callIds),
        ]);
      }
      whereBetween(query, "at", period, config.timeZone);
      return toPage(await query, limit, ({ id }) => id);
    },

    async recordOpening({ body }, { who }) {
      await presentDetails(db, who, body);
      return {};
    },

    async recordExport({ body: { what, incidentId } }, { who, request }) {
      accessRecords.add("export", who, request.ip, { what, incidentIds: incidentId ? [incidentId] : [] });
      return {};
    },

    async openInEmergency({ body }, { who, create }) {
      const id = await create((tx) => openInEmergency(tx, who, body));
      return db("emergencyAccesses").where({ id }).first("id", "until");
    },
  }) satisfies Partial<Handlers>;
