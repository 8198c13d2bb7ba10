import { exerciseText } from "../texts/exercise-text.ts";
import type { Service } from "./stations.ts";

export type Crew = { callSign: string; type: string; vehicleType: string; memberCount: number; station: number };

const crews = (type: string, vehicleType: string, memberCount: number, stationByCallSign: Record<string, number>) =>
  Object.entries(stationByCallSign).map(([callSign, station]) => ({
    callSign,
    type,
    vehicleType,
    memberCount,
    station,
  }));

/** Fire call signs follow the Dutch plan: region, station, type digit, serial. Stations count from 1. */
export const ROSTER: { service: Service; department: string; crews: Crew[] }[] = [
  {
    service: "fire",
    department: exerciseText("department.fire"),
    crews: [
      ...crews("pump", "fire-engine", 6, { "25-0131": 1, "25-0132": 1, "25-0231": 2, "25-0232": 2 }),
      ...crews("pump", "fire-engine", 6, { "25-0331": 3, "25-0431": 4 }),
      ...crews("aerial", "fire-engine", 2, { "25-0151": 1 }),
      ...crews("rescue-tender", "truck", 2, { "25-0271": 2 }),
      ...crews("measuring", "van", 2, { "25-0321": 3, "25-0421": 4 }),
      ...crews("duty-officer", "car", 1, { "25-0191": 1 }),
    ],
  },
  {
    service: "medical",
    department: exerciseText("department.medical"),
    crews: [
      ...crews("ambulance", "ambulance", 2, { "25-101": 1, "25-102": 1, "25-103": 1 }),
      ...crews("ambulance", "ambulance", 2, { "25-111": 2, "25-112": 2, "25-113": 2 }),
      ...crews("ambulance", "ambulance", 2, { "25-121": 3, "25-122": 3, "25-123": 3 }),
    ],
  },
  {
    service: "police",
    department: exerciseText("department.police"),
    crews: [
      ...crews("police-car", "car", 2, { "25-11": 1, "25-12": 1, "25-13": 1, "25-14": 1 }),
      ...crews("police-car", "car", 2, { "25-21": 2, "25-22": 2, "25-23": 2, "25-24": 2 }),
    ],
  },
  {
    service: "civil-defence",
    department: exerciseText("department.publicWorks"),
    crews: crews("civil-defence-crew", "truck", 3, { "25-91": 1, "25-92": 1 }),
  },
];
