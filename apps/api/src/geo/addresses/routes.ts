import { pointAt, wholeList } from "@gripboard/contract";
import type { Handlers } from "../../platform/http/handlers.ts";
import type { AddressServices } from "./gazetteer.ts";
import { nearestAddress } from "./nearest.ts";
import { findAddresses } from "./search.ts";

export const addressRoutes = (services: AddressServices) =>
  ({
    searchAddresses: async ({ query: { q, limit, region } }) =>
      wholeList(await findAddresses(services, q, limit, region)),

    getNearestAddress: ({ query }) => nearestAddress(services.db, pointAt(query.location)),
  }) satisfies Partial<Handlers>;
