import { type SeedValue, values } from "./value.ts";

/** The norms are the usual Dutch ones for the urgent priorities, and estimates for the rest. */
export const services = [
  ...values([["fire", "Fire", "Brandweer"]], { norms: { P1: 480, P2: 900 } }),
  ...values([["medical", "Medical", "Ambulance"]], { norms: { A0: 900, A1: 900, A2: 1800 } }),
  ...values([["police", "Police", "Politie"]], { norms: { P1: 900, P2: 1800 } }),
  ...values([["civil-defence", "Civil defence", "Civiele hulp"]], { norms: { P1: 1800, P2: 1800 } }),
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
].map((name, index) => ({ code: `VR${String(index + 1).padStart(2, "0")}`, labelEn: name, labelNl: name }));

/** Estimates. The norms are the usual ones from the call, less a minute for the desk. */
const TIMES: Record<string, object> = {
  fire: { turnOutSeconds: 60, normSeconds: 420 },
  medical: { turnOutSeconds: 45, normSeconds: 840 },
  police: { turnOutSeconds: 30, normSeconds: 840 },
  "civil-defence": { turnOutSeconds: 120, normSeconds: 1740 },
};

const specialist = (service: string) => ({ service, firstResponse: false, carriesPatients: false, ...TIMES[service] });
const firstResponse = (service: string) => ({
  ...specialist(service),
  firstResponse: true,
  carriesPatients: service === "medical",
});

export const teamTypes = [
  ...values([["pump", "Pump", "Tankautospuit"]], firstResponse("fire")),
  ...values(
    [
      ["aerial", "Aerial", "Hoogwerker"],
      ["rescue-tender", "Rescue tender", "Hulpverleningsvoertuig"],
      ["water-rescue", "Water rescue", "Waterongevallen"],
      ["water-tanker", "Water tanker", "Watertankwagen"],
      ["measuring", "Measuring team", "Meetploeg"],
      ["duty-officer", "Duty officer", "Officier van dienst"],
      ["hazmat-adviser", "Hazardous-substances adviser", "Adviseur gevaarlijke stoffen"],
    ],
    specialist("fire"),
  ),
  ...values([["ambulance", "Ambulance", "Ambulance"]], firstResponse("medical")),
  ...values([["mobile-medical", "Mobile medical team", "Mobiel medisch team"]], specialist("medical")),
  ...values([["police-car", "Police car", "Politieauto"]], firstResponse("police")),
  ...values([["civil-defence-crew", "Civil defence crew", "Ploeg civiele hulp"]], firstResponse("civil-defence")),
];

export const vehicleTypes = values([
  ["car", "Car", "Personenauto"],
  ["bicycle", "Bicycle", "Fiets"],
  ["moped", "Moped or scooter", "Brom- of snorfiets"],
  ["motorcycle", "Motorcycle", "Motor"],
  ["van", "Van", "Bestelbus"],
  ["truck", "Truck", "Vrachtwagen"],
  ["tanker", "Tanker", "Tankwagen"],
  ["bus", "Bus", "Bus"],
  ["tractor", "Tractor", "Trekker"],
  ["train", "Train or tram", "Trein of tram"],
  ["boat", "Boat", "Boot"],
  ["helicopter", "Helicopter", "Helikopter"],
  ["fire-engine", "Fire engine", "Brandweerwagen"],
  ["ambulance", "Ambulance", "Ambulance"],
]);

export const placeTypes = [
  ...values([["station", "Station", "Post"]]),
  ...values(
    [
      ["hospital", "Hospital", "Ziekenhuis"],
      ["school", "School", "School"],
      ["care-home", "Care home", "Zorginstelling"],
    ],
    { concern: "vulnerable" },
  ),
  ...values(
    [
      ["hydrant", "Hydrant", "Brandkraan"],
      ["well", "Drilled well", "Geboorde put"],
      ["open-water", "Open water", "Open water"],
      ["cistern", "Cistern", "Waterkelder"],
      ["fire-sewer", "Fire-water sewer", "Bluswaterriool"],
    ],
    { suppliesWater: true },
  ),
  ...values([["shelter", "Shelter", "Opvanglocatie"]]),
  ...values([["vulnerable-object", "Other vulnerable object", "Ander kwetsbaar object"]], { concern: "vulnerable" }),
  ...values([["risk-object", "Risk object", "Risico-object"]], { concern: "risk" }),
];
