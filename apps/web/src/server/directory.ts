import { api } from "./api.ts";
import { useWholeList } from "./useRead.ts";

/* The standing organisation, for tables and pickers. */

export const useDepartments = () => useWholeList("listDepartments", (query) => api.call("listDepartments", { query }));

export const useVehicles = () => useWholeList("listVehicles", (query) => api.call("listVehicles", { query }));

export const useUsers = () => useWholeList("listUsers", (query) => api.call("listUsers", { query }));

export const usePlaces = (type: "station" | "hospital" | "shelter") =>
  useWholeList("listPlaces", (query) => api.call("listPlaces", { query: { ...query, type } }), type);
