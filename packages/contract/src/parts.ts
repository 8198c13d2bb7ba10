import { z } from "zod";
import * as command from "./command.ts";
import { action, assignment, call, drawing, incident, report, signal, team } from "./entities.ts";
import { alert, measurement, plume, template } from "./hazmat.ts";
import { countsAndAreas } from "./standing.ts";

const { classification, convening, count, area, process, link, centre, occupancy, weather, note, briefing } = command;

/** The entities that are in the picture as long as their incident is. */
const PART_SCHEMAS = {
  call,
  action,
  assignment,
  report,
  classification,
  convening,
  count,
  area,
  process,
  link,
  centre,
  occupancy,
  weather,
  note,
  briefing,
  template,
  measurement,
  plume,
  alert,
};

export const ENTITY_SCHEMAS = { ...PART_SCHEMAS, incident, drawing, team, signal };

export type EntityName = keyof typeof ENTITY_SCHEMAS;
export type Entities = { [Name in EntityName]: z.infer<(typeof ENTITY_SCHEMAS)[Name]> };
export type PartName = keyof typeof PART_SCHEMAS;

export const isEntityName = (name: string): name is EntityName => Object.hasOwn(ENTITY_SCHEMAS, name);

/** What each kind is listed as, in the picture and in a whole incident. */
export const LIST_OF_PART = {
  call: "calls",
  action: "actions",
  assignment: "assignments",
  report: "reports",
  classification: "classifications",
  convening: "convenings",
  count: "countHistory",
  area: "areaHistory",
  process: "processes",
  link: "links",
  centre: "centres",
  occupancy: "occupancyHistory",
  weather: "weatherHistory",
  note: "notes",
  briefing: "briefings",
  template: "templateHistory",
  measurement: "measurements",
  plume: "plumeHistory",
  alert: "alerts",
} as const satisfies Record<PartName, string>;

export const PART_NAMES = Object.keys(PART_SCHEMAS).filter((name): name is PartName => name in PART_SCHEMAS);

export type PartLists = { [Name in PartName as (typeof LIST_OF_PART)[Name]]: Entities[Name][] };

export function partLists(of: <Name extends PartName>(name: Name) => Entities[Name][]): PartLists;
export function partLists(of: (name: PartName) => unknown) {
  return Object.fromEntries(PART_NAMES.map((name) => [LIST_OF_PART[name], of(name)]));
}

type ListSchemas = { [Name in PartName as (typeof LIST_OF_PART)[Name]]: z.ZodArray<(typeof PART_SCHEMAS)[Name]> };

function listSchemas(): ListSchemas;
function listSchemas() {
  return Object.fromEntries(PART_NAMES.map((name) => [LIST_OF_PART[name], z.array(PART_SCHEMAS[name])]));
}

export const partListSchemas = listSchemas();

export const pictureIncident = incident.extend(countsAndAreas.shape);
export type PictureIncident = z.infer<typeof pictureIncident>;

export const wholeIncident = pictureIncident.extend(partListSchemas).meta({ id: "Incident" });
export type WholeIncident = z.infer<typeof wholeIncident>;
