import { wholeList } from "@gripboard/contract";
import { readOsmand, readOwnTracks } from "@gripboard/formats";
import { hashSecret, newSecret } from "../../platform/access/credentials.ts";
import { publicUrlOf } from "../../platform/access/requests.ts";
import type { Handler, Handlers } from "../../platform/http/handlers.ts";
import { enrolTracker, revokeTracker } from "./commands.ts";
import { createTrackerLookup } from "./lookup.ts";
import { getTracker } from "./queries.ts";
import type { TrackerServices } from "./receive.ts";
import { receiveReports } from "./receive.ts";

export function trackerRoutes(services: TrackerServices) {
  const { db, config } = services;
  const trackers = createTrackerLookup(db);
  const reportByOsmand: Handler<"reportByOsmand"> = ({ params }, { request }) =>
    receiveReports(services, trackers, readOsmand, params.secret, request).then(() => ({}));

  return {
    async enrolTracker({ params: { id } }, { request, write }) {
      await write((tx) => enrolTracker(tx, id));
      // Only a hash is stored, so a retry can't return the first secret. Each response therefore sets a new one.
      const secret = newSecret();
      await db("trackers")
        .where({ teamId: id })
        .update({ secretHash: hashSecret(secret) });
      const addressOf = (protocol: string) =>
        new URL(`/api/trackers/${secret}/${protocol}`, publicUrlOf(config, request)).href;
      return { osmandUrl: addressOf("osmand"), owntracksUrl: addressOf("owntracks") };
    },

    listTrackers: async () =>
      wholeList(
        await db("trackers").select("teamId as id", "enrolledAt", "heardAt", "batteryPercent").orderBy("teamId"),
      ),

    getTracker: ({ params }) => getTracker(db, params.id),

    async revokeTracker({ params }, { write }) {
      await write((tx) => revokeTracker(tx, params.id));
      return {};
    },

    reportByOsmand,
    reportByOsmandQuery: reportByOsmand,
    reportByOwnTracks: ({ params }, { request }) =>
      receiveReports(services, trackers, readOwnTracks, params.secret, request).then(() => []),
  } satisfies Partial<Handlers>;
}
