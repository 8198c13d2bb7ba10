import { type SeedValue, values } from "./value.ts";

export const services = values([
  ["fire", "Fire", "Brandweer"],
  ["medical", "Medical", "Ambulance"],
  ["police", "Police", "Politie"],
  ["civil-defence", "Civil defence", "Civiele hulp"],
]);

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

const firstResponse = (service: string) => ({ service, firstResponse: true, carriesPatients: service === "medical" });
const specialist = (service: string) => ({ service, firstResponse: false, carriesPatients: false });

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
  ["fire-engine", "Fire engine", "Brandweerwagen"],
  ["ambulance", "Ambulance", "Ambulance"],
  ["car", "Car", "Personenauto"],
  ["van", "Van", "Bestelbus"],
  ["truck", "Truck", "Vrachtwagen"],
  ["motorcycle", "Motorcycle", "Motor"],
  ["boat", "Boat", "Boot"],
  ["helicopter", "Helicopter", "Helikopter"],
]);

export const placeTypes = values([
  ["station", "Station", "Post"],
  ["hospital", "Hospital", "Ziekenhuis"],
  ["school", "School", "School"],
  ["care-home", "Care home", "Zorginstelling"],
  ["hydrant", "Hydrant", "Brandkraan"],
  ["shelter", "Shelter", "Opvanglocatie"],
  ["risk-object", "Risk object", "Risico-object"],
]);
