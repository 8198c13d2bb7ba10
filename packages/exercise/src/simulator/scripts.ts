import type { NewCall } from "@gripboard/contract";
import { exerciseText } from "../texts/exercise-text.ts";

/** `others` is what further callers say about the same thing, a little later. */
export type Script = { type: string; says: string; diagnosis?: string; told?: Partial<NewCall>; others?: string[] };

const car = (occupants: number, status = "damaged") => ({ type: "car", status, occupants });

/** What the callers report. A type that is listed more often is called in more often. */
export const SCRIPTS: Script[] = [
  {
    type: "house-fire",
    says: exerciseText("call.kitchenFire"),
    told: { hazards: exerciseText("hazard.solarPanels") },
    others: [exerciseText("call.smokeOverRoofs")],
  },
  {
    type: "building-fire",
    says: exerciseText("call.workshopFire"),
    told: { hazards: exerciseText("hazard.gasBottles") },
    others: [exerciseText("call.blackSmoke"), exerciseText("call.fireSpreading")],
  },
  { type: "chimney-fire", says: exerciseText("call.chimneyFire") },
  {
    type: "vehicle-fire",
    says: exerciseText("call.vanFire"),
    told: { vehicles: [{ type: "van", status: "on-fire", cargo: exerciseText("cargo.paint"), occupants: 0 }] },
  },
  { type: "container-fire", says: exerciseText("call.containerFire") },
  {
    type: "fire-alarm",
    says: exerciseText("call.smokeDetector"),
    told: { originator: "alarm-installation", sourceSystem: exerciseText("source.alarmCentre"), caller: null },
  },
  {
    type: "gas-leak",
    says: exerciseText("call.gasPipe"),
    told: { hazards: exerciseText("hazard.escapingGas") },
  },
  { type: "stuck-in-lift", says: exerciseText("call.stuckInLift") },
  {
    type: "resuscitation",
    says: exerciseText("call.notBreathing"),
    diagnosis: exerciseText("diagnosis.cardiacArrest"),
  },
  { type: "chest-pain", says: exerciseText("call.chestPain"), diagnosis: exerciseText("diagnosis.infarction") },
  {
    type: "chest-pain",
    says: exerciseText("call.tightChest"),
    diagnosis: exerciseText("diagnosis.infarction"),
  },
  { type: "stroke", says: exerciseText("call.droopingMouth"), diagnosis: "Suspected stroke" },
  { type: "breathing", says: exerciseText("call.wheezingChild"), diagnosis: exerciseText("diagnosis.asthma") },
  { type: "fall", says: exerciseText("call.fallOnStairs"), diagnosis: exerciseText("diagnosis.hipFracture") },
  { type: "fall", says: exerciseText("call.fallInBathroom"), diagnosis: exerciseText("diagnosis.headWound") },
  {
    type: "unwell-in-street",
    says: exerciseText("call.faintedAtBusStop"),
    diagnosis: exerciseText("diagnosis.fainted"),
  },
  {
    type: "collision-injury",
    says: exerciseText("call.cyclistHit"),
    diagnosis: exerciseText("diagnosis.legInjury"),
    told: {
      vehicles: [car(2), { type: "bicycle", occupants: 1 }],
      people: [{ health: "seriously-injured", note: exerciseText("person.cyclist") }],
    },
    others: [exerciseText("call.cyclistInRoad")],
  },
  {
    type: "collision-injury",
    says: exerciseText("call.scootersCollided"),
    diagnosis: exerciseText("diagnosis.shoulderInjury"),
    told: {
      vehicles: [
        { type: "moped", occupants: 1 },
        { type: "moped", occupants: 2 },
      ],
      peopleCount: 4,
    },
  },
  {
    type: "collision-trapped",
    says: exerciseText("call.carAgainstTree"),
    diagnosis: exerciseText("diagnosis.chestInjury"),
    told: { vehicles: [car(1)], people: [{ health: "seriously-injured", note: exerciseText("person.driver") }] },
    others: [exerciseText("call.carOffRoad")],
  },
  {
    type: "collision-damage",
    says: exerciseText("call.minorCollision"),
    told: { vehicles: [car(1), car(3)] },
  },
  {
    type: "collision-injury",
    says: exerciseText("call.airbags"),
    told: {
      originator: "vehicle",
      sourceSystem: exerciseText("source.eCall"),
      caller: null,
      vehicles: [car(2, "overturned")],
    },
  },
  {
    type: "collision-injury",
    says: exerciseText("call.sosButton"),
    told: {
      originator: "vehicle",
      sourceSystem: exerciseText("source.eCall"),
      caller: null,
      location: null,
      address: null,
    },
  },
  {
    type: "patient-transport",
    says: exerciseText("call.bookedRide"),
    diagnosis: exerciseText("diagnosis.dialysis"),
    told: { originator: "officer" },
  },
  { type: "burglary", says: exerciseText("call.torchlight") },
  { type: "assault", says: exerciseText("call.fight"), told: { hazards: exerciseText("hazard.knife") } },
  { type: "suspicious", says: exerciseText("call.tryingCarDoors") },
  { type: "nuisance", says: exerciseText("call.loudMusic") },
  { type: "fallen-tree", says: exerciseText("call.fallenTree") },
  { type: "flooding", says: exerciseText("call.floodedCellar") },
];

/** What a crew reports once it has looked around, by service. */
export const FIRST_REPORTS: Record<string, string> = {
  fire: exerciseText("report.fire"),
  medical: exerciseText("report.medical"),
  police: exerciseText("report.police"),
  "civil-defence": exerciseText("report.civilDefence"),
};

/** Made-up names, all from Dutch words for an exercise or a test. */
export const SURNAMES = ["Oefenaar", "Proefsma", "Van Voorbeeld", "De Fictie", "Testink", "Verzonnen", "Alsofs"];
