import { pageOf, pointInBox } from "../database/sql.ts";
import type { Handlers } from "../http/handlers.ts";
import type { Services } from "../services.ts";
import { addPlace } from "./commands.ts";
import { findPlace, selectPlaces } from "./queries.ts";

export const placeRoutes = ({ db, gazetteer }: Services) =>
  ({
    listPlaces({ query: { type, bbox, ...paging } }) {
      const places = selectPlaces(db);
      if (type) places.where("type", type);
      if (bbox) places.where(pointInBox(db, "location", bbox));
      return pageOf(places, paging);
    },

    async createPlace({ body }, { create }) {
      const id = await create((tx) => addPlace(tx, body));
      await gazetteer.fresh();
      return findPlace(db, id);
    },
  }) satisfies Partial<Handlers>;
