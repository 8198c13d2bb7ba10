import { AMBULANCE_SIZE } from "@gripboard/contract";
import { type SeedValue, values } from "./value.ts";

/** The norms are the usual Dutch ones for the urgent priorities, and estimates for the rest. */
export const services = [
  ...values([["fire", "Fire"]], { norms: { P1: 480, P2: 900 } }),
  ...values([["medical", "Medical"]], { norms: { A0: 900, A1: 900, A2: 1800 } }),
  ...values([["police", "Police"]], { norms: { P1: 900, P2: 1800 } }),
  ...values([["civil-defence", "Civil defence"]], { norms: { P1: 1800, P2: 1800 } }),
];

export const safetyRegions: SeedValue[] = [
  "Groningen",
  "Fryslân",
  "Drenthe",
  "IJsselland",
  "Twente",
  "Noord- en Oost-Gelderland",
  "Gelderland-Midden",
  "Gelderland-Zuid",
  "Utrecht",
  "Noord-Holland Noord",
  "Zaanstreek-Waterland",
  "Kennemerland",
  "Amsterdam-Amstelland",
  "Gooi en Vechtstreek",
  "Haaglanden",
  "Hollands Midden",
  "Rotterdam-Rijnmond",
  "Zuid-Holland Zuid",
  "Zeeland",
  "Midden- en West-Brabant",
  "Brabant-Noord",
  "Brabant-Zuidoost",
  "Limburg-Noord",
  "Zuid-Limburg",
  "Flevoland",
].map((name, index) => ({ code: `VR${String(index + 1).padStart(2, "0")}`, label: name }));

/** These times are estimates. Each norm is the usual one counted from the call, less a minute for dispatching. */
const TIMES_BY_SERVICE: Record<string, object> = {
  fire: { turnOutSeconds: 60, normSeconds: 420 },
  medical: { turnOutSeconds: 45, normSeconds: 840 },
  police: { turnOutSeconds: 30, normSeconds: 840 },
  "civil-defence": { turnOutSeconds: 120, normSeconds: 1740 },
};

const specialist = (service: string) => ({
  service,
  firstResponse: false,
  carriesPatients: false,
  ...TIMES_BY_SERVICE[service],
});
const firstResponse = (service: string) => ({
  ...specialist(service),
  firstResponse: true,
  carriesPatients: service === "medical",
});

/** The usual sizes of these vehicles. */
const SIZES = [
  { codes: ["pump", "rescue-tender"], heightM: 3.3, widthM: 2.5, weightT: 14 },
  { codes: ["aerial", "water-tanker"], heightM: 3.6, widthM: 2.5, weightT: 22 },
  { codes: ["ambulance", "water-rescue", "measuring", "civil-defence-crew"], ...AMBULANCE_SIZE },
  {
    codes: ["duty-officer", "hazmat-adviser", "mobile-medical", "police-car"],
    heightM: 1.8,
    widthM: 1.9,
    weightT: 2.2,
  },
];

function withSize(type: SeedValue): SeedValue {
  const { codes: _, ...size } = SIZES.find(({ codes }) => codes.includes(type.code)) ?? { codes: [] };
  return { ...type, ...size };
}

export const teamTypes = [
  ...values([["pump", "Pump"]], firstResponse("fire")),
  ...values(
    [
      ["aerial", "Aerial"],
      ["rescue-tender", "Rescue tender"],
      ["water-rescue", "Water rescue"],
      ["water-tanker", "Water tanker"],
      ["measuring", "Measuring team"],
      ["duty-officer", "Duty officer"],
      ["hazmat-adviser", "Hazardous-substances adviser"],
    ],
    specialist("fire"),
  ),
  ...values([["ambulance", "Ambulance"]], firstResponse("medical")),
  ...values([["mobile-medical", "Mobile medical team"]], specialist("medical")),
  ...values([["police-car", "Police car"]], firstResponse("police")),
  ...values([["civil-defence-crew", "Civil defence crew"]], firstResponse("civil-defence")),
].map(withSize);

export const vehicleTypes = values([
  ["car", "Car"],
  ["bicycle", "Bicycle"],
  ["moped", "Moped or scooter"],
  ["motorcycle", "Motorcycle"],
  ["van", "Van"],
  ["truck", "Truck"],
  ["tanker", "Tanker"],
  ["bus", "Bus"],
  ["tractor", "Tractor"],
  ["train", "Train or tram"],
  ["boat", "Boat"],
  ["helicopter", "Helicopter"],
  ["fire-engine", "Fire engine"],
  ["ambulance", "Ambulance"],
  ["police-car", "Police car"],
]);

export const placeTypes = [
  ...values([["station", "Station"]]),
  ...values(
    [
      ["hospital", "Hospital"],
      ["school", "School"],
      ["care-home", "Care home"],
    ],
    { concern: "vulnerable" },
  ),
  ...values(
    [
      ["hydrant", "Hydrant"],
      ["well", "Drilled well"],
      ["open-water", "Open water"],
      ["cistern", "Cistern"],
      ["fire-sewer", "Fire-water sewer"],
    ],
    { suppliesWater: true },
  ),
  ...values([["shelter", "Shelter"]]),
  ...values([["vulnerable-object", "Other vulnerable object"]], { concern: "vulnerable" }),
  ...values([["risk-object", "Risk object"]], { concern: "risk" }),
];
