import { type TrackExport, writeGpx, writeTrackCsv } from "@gripboard/formats";
import type { Handler, Handlers } from "../../platform/http/handlers.ts";
import type { Services } from "../../platform/services.ts";
import { getTrack, toTrajectory } from "./queries.ts";

export function trackRoutes(services: Services<"db" | "clock" | "exercise">) {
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
  } satisfies Partial<Handlers>;
}
