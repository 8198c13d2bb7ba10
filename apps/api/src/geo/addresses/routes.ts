import { type Point, pointAt, wholeList } from "@gripboard/contract";
import { searchAddresses } from "@gripboard/geocoding";
import type { Handlers } from "../../platform/http/handlers.ts";
import { whichAreIn } from "../regions/membership.ts";
import type { AddressServices } from "./names.ts";
import { nearestAddress } from "./nearest.ts";
import { addressBookOf } from "./queries.ts";

export const addressRoutes = ({ db, gazetteer }: AddressServices) =>
  ({
    async searchAddresses({ query: { q, limit, region } }) {
      const within = (points: Point[]) => whichAreIn(db, region, points);
      return wholeList(
        await searchAddresses(addressBookOf(db), await gazetteer.get(), q, limit, region ? within : undefined),
      );
    },

    getNearestAddress: ({ query }) => nearestAddress(db, pointAt(query.location)),
  }) satisfies Partial<Handlers>;
