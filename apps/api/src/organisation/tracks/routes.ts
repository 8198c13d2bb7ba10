import { type TrackExport, writeGpx, writeTrackCsv } from "@gripboard/formats";
import type { Handler, Handlers } from "../../platform/http/handlers.ts";
import type { ImportServices } from "../../platform/imports/job.ts";
import { ImportJob } from "../../platform/imports/job.ts";
import { getEntity } from "../../platform/journal/tables.ts";
import type { Services } from "../../platform/services.ts";
import { refuseOtherTeams } from "../teams/membership.ts";
import { importTracks } from "./import.ts";
import { getTrack, toTrajectory } from "./queries.ts";

export function trackRoutes(services: ImportServices & Services<"exercise">) {
  const asFile =
    (extension: string, write: (track: TrackExport) => string): Handler<"getTrackAsGpx"> =>
    async ({ params, query }, { response }) => {
      const track = await getTrack(services, params.id, query);
      response.attachment(`${track.callSign.replace(/[^\p{L}\p{N}-]+/gu, "_")}.${extension}`).send(write(track));
    };

  return {
    getTrack: async ({ params, query }) => toTrajectory(await getTrack(services, params.id, query)),
    getTrackAsGpx: asFile("gpx", writeGpx),
    getTrackAsCsv: (input, context) =>
      asFile("csv", (track) => writeTrackCsv(track, input.query.separator))(input, context),

    async importTrack({ params: { id }, query }, context) {
      await refuseOtherTeams(services.db, context.who, id);
      await getEntity(services.db, "team", id);
      return new ImportJob(services, context, "tracks", query).run((job) => importTracks(job, id));
    },
  } satisfies Partial<Handlers>;
}
