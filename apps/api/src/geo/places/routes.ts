import { wholeList } from "@gripboard/contract";
import { pageOf, pointInBox } from "../../platform/database/sql.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { found } from "../../platform/refusal.ts";
import type { Services } from "../../platform/services.ts";
import { regionFilter } from "../regions/membership.ts";
import { addPlace, editPlace, removePlace } from "./commands.ts";
import { findPlaceIncludingRemoved, nearestWater, selectPlaces } from "./queries.ts";

export const placeRoutes = ({ db }: Services<"db">) =>
  ({
    async listPlaces({ query: { type, bbox, q, region, ...paging } }) {
      const inRegion = await regionFilter(db, region);
      const places = selectPlaces(db).whereRaw(inRegion("places.location", "places.division_id"));
      if (type) places.whereIn("type", type.split(","));
      if (q) places.whereRaw("strpos(lower(name), lower(?)) > 0", q);
      if (bbox) places.where(pointInBox(db, "location", bbox));
      return pageOf(places, paging);
    },

    async createPlace({ body }, { create }) {
      const id = await create((tx) => addPlace(tx, body));
      return found(await findPlaceIncludingRemoved(db, id), "place");
    },

    async editPlace({ params, body }, { write }) {
      await write((tx) => editPlace(tx, params.id, body));
      return found(await findPlaceIncludingRemoved(db, params.id), "place");
    },

    async removePlace({ params }, { write }) {
      await write((tx) => removePlace(tx, params.id));
      return {};
    },

    listWaterSources: async ({ query }) => wholeList(await nearestWater(db, query.near)),
  }) satisfies Partial<Handlers>;
