import type { NewCall } from "@gripboard/contract";
import { exerciseText } from "../texts/exercise-text.ts";
import { RING_ROAD_NUMBER } from "../town/plan/main-roads.ts";

/**
 * `details` overrides fields of the call. `furtherCalls` has the descriptions that later callers give of the same
 * incident.
 */
export type CallScript = {
  type: string;
  description: string;
  diagnosis?: string;
  /** The kilometre post that the caller names, if the map has it. */
  post?: string;
  details?: Partial<NewCall>;
  furtherCalls?: string[];
};

const car = (occupants: number, status = "damaged") => ({ type: "car", status, occupants });

/** The calls that the simulated public makes. A type that is listed more often is called in more often. */
export const CALL_SCRIPTS: CallScript[] = [
  {
    type: "house-fire",
    description: exerciseText("call.kitchenFire"),
    details: { hazards: exerciseText("hazard.solarPanels") },
    furtherCalls: [exerciseText("call.smokeOverRoofs")],
  },
  {
    type: "building-fire",
    description: exerciseText("call.workshopFire"),
    details: { hazards: exerciseText("hazard.gasBottles") },
    furtherCalls: [exerciseText("call.blackSmoke"), exerciseText("call.fireSpreading")],
  },
  { type: "chimney-fire", description: exerciseText("call.chimneyFire") },
  {
    type: "vehicle-fire",
    description: exerciseText("call.vanFire"),
    details: { vehicles: [{ type: "van", status: "on-fire", cargo: exerciseText("cargo.paint"), occupants: 0 }] },
  },
  { type: "container-fire", description: exerciseText("call.containerFire") },
  {
    type: "fire-alarm",
    description: exerciseText("call.smokeDetector"),
    details: { originator: "alarm-installation", sourceSystem: exerciseText("source.alarmCentre"), caller: null },
  },
  {
    type: "gas-leak",
    description: exerciseText("call.gasPipe"),
    details: { hazards: exerciseText("hazard.escapingGas") },
  },
  { type: "stuck-in-lift", description: exerciseText("call.stuckInLift") },
  {
    type: "resuscitation",
    description: exerciseText("call.notBreathing"),
    diagnosis: exerciseText("diagnosis.cardiacArrest"),
  },
  { type: "chest-pain", description: exerciseText("call.chestPain"), diagnosis: exerciseText("diagnosis.infarction") },
  {
    type: "chest-pain",
    description: exerciseText("call.tightChest"),
    diagnosis: exerciseText("diagnosis.infarction"),
  },
  { type: "stroke", description: exerciseText("call.droopingMouth"), diagnosis: exerciseText("diagnosis.stroke") },
  { type: "breathing", description: exerciseText("call.wheezingChild"), diagnosis: exerciseText("diagnosis.asthma") },
  { type: "fall", description: exerciseText("call.fallOnStairs"), diagnosis: exerciseText("diagnosis.hipFracture") },
  { type: "fall", description: exerciseText("call.fallInBathroom"), diagnosis: exerciseText("diagnosis.headWound") },
  {
    type: "unwell-in-street",
    description: exerciseText("call.faintedAtBusStop"),
    diagnosis: exerciseText("diagnosis.fainted"),
  },
  {
    type: "collision-injury",
    description: exerciseText("call.cyclistHit"),
    diagnosis: exerciseText("diagnosis.legInjury"),
    details: {
      vehicles: [car(2), { type: "bicycle", occupants: 1 }],
      people: [{ health: "seriously-injured", note: exerciseText("person.cyclist") }],
    },
    furtherCalls: [exerciseText("call.cyclistInRoad")],
  },
  {
    type: "collision-injury",
    description: exerciseText("call.scootersCollided"),
    diagnosis: exerciseText("diagnosis.shoulderInjury"),
    details: {
      vehicles: [
        { type: "moped", occupants: 1 },
        { type: "moped", occupants: 2 },
      ],
      peopleCount: 4,
    },
  },
  {
    type: "collision-trapped",
    description: exerciseText("call.carAgainstTree"),
    post: `${RING_ROAD_NUMBER} 4.6`,
    diagnosis: exerciseText("diagnosis.chestInjury"),
    details: { vehicles: [car(1)], people: [{ health: "seriously-injured", note: exerciseText("person.driver") }] },
    furtherCalls: [exerciseText("call.carOffRoad")],
  },
  {
    type: "collision-damage",
    description: exerciseText("call.minorCollision"),
    details: { vehicles: [car(1), car(3)] },
  },
  {
    type: "collision-injury",
    description: exerciseText("call.airbags"),
    details: {
      originator: "vehicle",
      sourceSystem: exerciseText("source.eCall"),
      caller: null,
      vehicles: [car(2, "overturned")],
    },
  },
  {
    type: "collision-injury",
    description: exerciseText("call.sosButton"),
    details: {
      originator: "vehicle",
      sourceSystem: exerciseText("source.eCall"),
      caller: null,
      location: null,
      address: null,
    },
  },
  {
    type: "patient-transport",
    description: exerciseText("call.bookedRide"),
    diagnosis: exerciseText("diagnosis.dialysis"),
    details: { originator: "officer" },
  },
  { type: "burglary", description: exerciseText("call.torchlight") },
  { type: "assault", description: exerciseText("call.fight"), details: { hazards: exerciseText("hazard.knife") } },
  { type: "suspicious", description: exerciseText("call.tryingCarDoors") },
  { type: "nuisance", description: exerciseText("call.loudMusic") },
  { type: "fallen-tree", description: exerciseText("call.fallenTree") },
  { type: "flooding", description: exerciseText("call.floodedCellar") },
];

/** A crew's first report from the scene, by service. */
export const FIRST_REPORTS: Record<string, string> = {
  fire: exerciseText("report.fire"),
  medical: exerciseText("report.medical"),
  police: exerciseText("report.police"),
  "civil-defence": exerciseText("report.civilDefence"),
};

/** The callers' surnames are made up from Dutch words for an exercise or a test. */
export const SURNAMES = ["Oefenaar", "Proefsma", "Van Voorbeeld", "De Fictie", "Testink", "Verzonnen", "Alsofs"];
