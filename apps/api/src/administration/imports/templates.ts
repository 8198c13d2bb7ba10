import type { ImportKind } from "@gripboard/contract";

const SQUARE = '"POLYGON ((5 52, 5.01 52, 5.01 52.01, 5 52.01, 5 52))"';

const planFeature = (properties: object) => ({
  type: "Feature",
  properties,
  geometry: { type: "Point", coordinates: [5.002, 52.002] },
});

const PLAN = {
  type: "FeatureCollection",
  features: [
    planFeature({ layer: "object", id: 1, formelenaam: "Example Cold Store", typeobject: "Gebouw", status: "concept" }),
    planFeature({ layer: "ingang", object_id: 1, type: "Brandweeringang", label: "Example gate", rotatie: 0 }),
    planFeature({ layer: "gevaarlijkestof", object_id: 1, vn_nr: "1005", hoeveelheid: 500, eenheid: "kg" }),
  ],
};

/** A header and an example. Later examples use the earlier ones, so they can be imported in this order. */
const TABLES: Record<Exclude<ImportKind, "map" | "plans">, [header: string, example: string]> = {
  divisions: ["code,name,parent,boundary", `EX1,Example District,,${SQUARE}`],
  regions: ["code,name,lat,lon,radius km", "EXR,Example Region,52.005,5.005,10"],
  places: ["name,type,service,lat,lon,address,capacity (l/min),note", "Example Station,station,fire,52.001,5.001,,,"],
  departments: ["code,name,service,lat,lon", "EXD,Example Brigade,fire,52.001,5.001"],
  vehicles: ["code,type,department", "EX-01,fire-engine,EXD"],
  teams: ["call sign,type,department,station,vehicle,crew size", "EX 0131,pump,EXD,Example Station,EX-01,6"],
  users: ["username,name,role,department,employee code,phone", "example,Example User,field,EXD,E001,"],
  rosters: ["user,team,phone,qualifications,function,from,to,deputy", "example,EX 0131,,,,,,"],
  substances: ["UN number,name,GEVI", "9999,Example substance,30"],
  calls: [
    "number,service,type,priority,received,dispatched,en route,on scene,district,lat,lon",
    "1,fire,Example fire,P1,2025-03-01 10:00:00,10:01:00,10:02:30,10:07:00,Example District,52.003,5.003",
  ],
  tracks: ["call sign,time,lat,lon,speed (km/h),heading", "EX 0131,2025-03-01T10:03:00Z,52.002,5.002,50,45"],
  posts: ["road,km,side,letter,lat,lon", "A999,12.3,Re,,52.004,5.004"],
};

/** The byte-order mark makes Excel read the CSV as UTF-8. */
export const templateOf = (kind: Exclude<ImportKind, "map">) =>
  kind === "plans"
    ? { name: "plans.geojson", content: `${JSON.stringify(PLAN, null, 2)}\n` }
    : { name: `${kind}.csv`, content: `\uFEFF${TABLES[kind].join("\r\n")}\r\n` };
