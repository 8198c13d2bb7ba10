import { type Point, pointAt, wholeList } from "@gripboard/contract";
import type { Handlers } from "../../platform/http/handlers.ts";
import { whichAreIn } from "../regions/membership.ts";
import type { AddressServices } from "./names.ts";
import { nearestAddress } from "./nearest.ts";
import { searchAddresses } from "./search.ts";

export const addressRoutes = ({ db, gazetteer }: AddressServices) =>
  ({
    async searchAddresses({ query: { q, limit, region } }) {
      const within = (spots: Point[]) => whichAreIn(db, region, spots);
      return wholeList(await searchAddresses(db, await gazetteer.get(), q, limit, region ? within : undefined));
    },

    getNearestAddress: ({ query }) => nearestAddress(db, pointAt(query.location)),
  }) satisfies Partial<Handlers>;
