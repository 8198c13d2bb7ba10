import { editPlace } from "../../geo/places/commands.ts";
import type { RoadServices } from "../../geo/roads/graph.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { editSettings } from "../../platform/settings/commands.ts";
import { currentRoads } from "../drives/roads.ts";
import { fitDriveTimes } from "./fit.ts";

export const driveTimeRoutes = (services: RoadServices) =>
  ({
    fitDriveTimes: async ({ query }, { signal }) =>
      fitDriveTimes(services, { ...query, roads: await currentRoads(services) }, { signal }),

    async acceptDriveTimes({ body: { turnOuts, ...speeds } }, { write }) {
      await write(async (tx) => {
        await editSettings(tx, speeds);
        for (const { stationId, seconds } of turnOuts) await editPlace(tx, stationId, { turnOutSeconds: seconds });
      });
      return {};
    },
  }) satisfies Partial<Handlers>;
