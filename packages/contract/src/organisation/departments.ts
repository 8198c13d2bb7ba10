import { z } from "zod";
import { location, point } from "../platform/geometry.ts";
import { adminListRoutes, type Routes } from "../platform/route.ts";
import { code, id, inRegion, listOf, name, paging } from "../platform/values.ts";

export const department = z.object({
  id,
  code: z.string(),
  name: z.string(),
  service: z.string(),
  safetyRegion: z.string().nullable(),
  location: point.nullable(),
  divisionId: id.nullable(),
});
export type Department = z.infer<typeof department>;

export const vehicle = z.object({ id, code: z.string(), type: z.string(), departmentId: id.nullable() });
export type Vehicle = z.infer<typeof vehicle>;

const departmentFields = z.strictObject({
  code,
  name,
  service: code,
  safetyRegion: code.nullish(),
  location: location.nullish(),
  divisionId: id.nullish(),
});

const vehicleFields = z.strictObject({ code, type: code, departmentId: id.nullish() });

const departments = adminListRoutes("/api/departments");
const vehicles = adminListRoutes("/api/vehicles");

export const departmentRoutes = {
  listDepartments: {
    ...departments.list,
    summary: "The departments",
    query: paging.extend(inRegion.shape),
    response: listOf(department),
  },
  createDepartment: { ...departments.add, summary: "Add a department", body: departmentFields, response: department },
  editDepartment: {
    ...departments.edit,
    summary: "Change some of a department's fields",
    body: departmentFields.partial(),
    response: department,
  },
  removeDepartment: { ...departments.remove, summary: "Delete a department that nothing refers to" },

  listVehicles: { ...vehicles.list, summary: "The vehicles", query: paging, response: listOf(vehicle) },
  createVehicle: { ...vehicles.add, summary: "Add a vehicle", body: vehicleFields, response: vehicle },
  editVehicle: {
    ...vehicles.edit,
    summary: "Change some of a vehicle's fields",
    body: vehicleFields.partial(),
    response: vehicle,
  },
  removeVehicle: { ...vehicles.remove, summary: "Delete a vehicle that nothing refers to" },
} satisfies Routes;
