import { wholeList } from "@gripboard/contract";
import { concentrationAt, toPpm } from "@gripboard/hazmat";
import { checkShape } from "../../geo/outlines/repair.ts";
import type { RoadServices } from "../../geo/roads/graph.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { packJson } from "../../platform/http/packed-json.ts";
import { sharedAnswer } from "../../platform/http/shared-answer.ts";
import { getEntity } from "../../platform/journal/tables.ts";
import { calculatePlume, drawPlume, endPlume, setTemplate } from "./commands.ts";
import { fitOf, listExposures, releaseOf } from "./queries.ts";

export function plumeRoutes(services: RoadServices) {
  const { db } = services;
  return {
    setTemplate: async ({ params, body }, { create }) =>
      getEntity(db, "template", await create((tx) => setTemplate(tx, params.id, body))),

    modelPlume: async ({ params, body }, { create }) =>
      getEntity(db, "plume", await create((tx) => calculatePlume(tx, params.id, body))),

    async drawPlume({ params, body }, { create }) {
      const { geometry } = await checkShape(db, body.geometry);
      return getEntity(db, "plume", await create((tx) => drawPlume(tx, params.id, body, geometry)));
    },

    endPlume: async ({ params, body }, { create }) =>
      getEntity(db, "plume", await create((tx) => endPlume(tx, params.id, body.observedAt))),

    async getConcentration({ params, query }) {
      const plume = await getEntity(db, "plume", params.id);
      const mgPerM3 = concentrationAt(releaseOf(plume), query.location);
      const molarMassG = plume.substance?.molarMassG;
      return { mgPerM3, ppm: molarMassG ? toPpm(mgPerM3, molarMassG) : null };
    },

    getFit: async ({ params, query }) => fitOf(db, await getEntity(db, "plume", params.id), query.knownAt),

    listExposures: sharedAnswer(async () => packJson(wholeList(await listExposures(services)))),
  } satisfies Partial<Handlers>;
}
