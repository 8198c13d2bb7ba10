import type { Id } from "@gripboard/contract";
import { api } from "./api.ts";
import { useWholeList } from "./useRead.ts";

/* Queries for whole lists, such as departments, vehicles and users, for tables and pickers. */

const NOTHING = { items: [], next: null };

export const useDepartments = (isAllowed = true) =>
  useWholeList(
    "listDepartments",
    async (query) => (isAllowed ? api.call("listDepartments", { query }) : NOTHING),
    String(isAllowed),
  );

export const useVehicles = () => useWholeList("listVehicles", (query) => api.call("listVehicles", { query }));

export const useUsers = (isAllowed = true) =>
  useWholeList(
    "listUsers",
    async (query) => (isAllowed ? api.call("listUsers", { query }) : NOTHING),
    String(isAllowed),
  );

export const usePlaces = (type: "station" | "hospital" | "shelter") =>
  useWholeList("listPlaces", (query) => api.call("listPlaces", { query: { ...query, type } }), type);

export const useDisbandedTeams = () =>
  useWholeList("listTeams", (query) => api.call("listTeams", { query: { ...query, disbanded: "true" } }));

/** An incident's drawings, removed ones too. */
export const useStoredDrawings = (id: Id) =>
  useWholeList("listDrawings", (query) => api.call("listDrawings", { params: { id }, query }), String(id));

export const useRegions = () =>
  useWholeList("listRegions", (query) => api.call("listRegions", { query: { ...query, borders: "boxes" } }));

export const useMapLayers = () => useWholeList("listMapLayers", (query) => api.call("listMapLayers", { query }));
