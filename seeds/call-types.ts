import { type PlanSeed, plansFrom } from "./response-plans.ts";
import { values } from "./value.ts";

const MINUTE_SECONDS = 60;

/**
 * Each family sets how close in distance and time two calls must be to suggest the same incident. A fire is seen from
 * streets away and burns for hours, while two patients a few doors apart are two incidents.
 */
export const callFamilies = [
  ...values([["fire", "Fire and hazardous substances"]], {
    radiusM: 400,
    windowSeconds: 360 * MINUTE_SECONDS,
  }),
  ...values([["rescue", "Rescue"]], { radiusM: 100, windowSeconds: 120 * MINUTE_SECONDS }),
  ...values([["water", "In the water"]], { radiusM: 400, windowSeconds: 120 * MINUTE_SECONDS }),
  ...values([["medical", "Medical"]], { radiusM: 40, windowSeconds: 60 * MINUTE_SECONDS }),
  ...values([["traffic", "Traffic"]], { radiusM: 300, windowSeconds: 90 * MINUTE_SECONDS }),
  ...values([["crime", "Crime and public order"]], {
    radiusM: 150,
    windowSeconds: 60 * MINUTE_SECONDS,
  }),
  ...values([["weather", "Weather"]], { radiusM: 150, windowSeconds: 360 * MINUTE_SECONDS }),
  ...values([["complaint", "Complaints"]], { radiusM: 3000, windowSeconds: 720 * MINUTE_SECONDS }),
  ...values([["other", "Other"]], { radiusM: 250, windowSeconds: 60 * MINUTE_SECONDS }),
];

/** The call types by family, each with its smallest response. */
const CALL_TYPES: Record<string, [code: string, label: string, ...PlanSeed][]> = {
  fire: [
    ["house-fire", "House fire", { fire: "P1", police: "P2" }],
    ["building-fire", "Building fire", { fire: "P1", police: "P2" }, "aerial"],
    ["industrial-fire", "Industrial fire", { fire: "P1", police: "P1", "medical-road": "A2" }, "aerial"],
    ["chimney-fire", "Chimney fire", { fire: "P1" }, "aerial"],
    ["vehicle-fire", "Vehicle fire", { fire: "P1" }],
    ["container-fire", "Container fire", { fire: "P2" }],
    ["vegetation-fire", "Grass or forest fire", { fire: "P1" }],
    ["ship-fire", "Ship fire", { fire: "P1", police: "P2" }],
    ["fire-alarm", "Automatic fire alarm", { fire: "P2" }],
    ["smoke-smell", "Smoke or strange smell", { fire: "P2" }],
    ["gas-leak", "Gas leak", { fire: "P1" }],
    ["carbon-monoxide", "Carbon monoxide alarm", { fire: "P1", "medical-home": "A2" }],
    ["hazardous-release", "Hazardous substance released", { fire: "P1", police: "P1" }, "measuring"],
    ["explosion", "Explosion", { fire: "P1", "medical-road": "A1", police: "P1" }],
  ],
  rescue: [
    ["stuck-in-lift", "Stuck in a lift", { fire: "P2" }],
    ["animal-in-trouble", "Animal in trouble", { fire: "P3" }],
  ],
  water: [
    ["person-in-water", "Person in the water", { fire: "P1", "medical-road": "A1", police: "P1" }],
    ["vehicle-in-water", "Vehicle in the water", { fire: "P1", "medical-road": "A1", police: "P1" }],
  ],
  medical: [
    ["resuscitation", "Resuscitation", { "medical-home": "A0", police: "P1" }],
    ["chest-pain", "Chest pain", { "medical-home": "A1" }],
    ["stroke", "Suspected stroke", { "medical-home": "A1" }],
    ["breathing", "Trouble breathing", { "medical-home": "A1" }],
    ["unconscious", "Unconscious person", { "medical-home": "A1" }],
    ["allergic-reaction", "Allergic reaction", { "medical-home": "A1" }],
    ["poisoning", "Poisoning or overdose", { "medical-home": "A1" }],
    ["childbirth", "Childbirth", { "medical-home": "A1" }],
    ["fall", "Fall at home", { "medical-home": "A2" }],
    ["unwell-in-street", "Person unwell in the street", { "medical-road": "A2" }],
    ["work-accident", "Accident at work", { "medical-home": "A1", police: "P2" }],
    ["patient-transport", "Patient transport", { "medical-home": "B" }],
  ],
  traffic: [
    ["collision-injury", "Collision with injury", { "medical-road": "A1", police: "P1" }],
    [
      "collision-trapped",
      "Collision, person trapped",
      { fire: "P1", "medical-road": "A1", police: "P1" },
      "rescue-tender",
    ],
    ["collision-damage", "Collision, damage only", { police: "P3" }],
  ],
  crime: [
    ["burglary", "Burglary in progress", { police: "P1" }],
    ["robbery", "Robbery", { police: "P1" }],
    ["assault", "Assault or fight", { police: "P1" }],
    ["domestic-violence", "Domestic violence", { police: "P1" }],
    ["missing-person", "Missing person", { police: "P2" }],
    ["suspicious", "Suspicious situation", { police: "P2" }],
    ["nuisance", "Noise or nuisance", { police: "P3" }],
  ],
  weather: [
    ["fallen-tree", "Fallen tree", { "civil-defence": "P2" }],
    ["storm-damage", "Storm damage", { "civil-defence": "P2" }],
    ["flooding", "Flooded street or cellar", { "civil-defence": "P3" }],
  ],
  complaint: [
    ["complaint-smoke", "Complaint of smoke", {}],
    ["complaint-smell", "Complaint of smell", {}],
    ["complaint-breathing", "Complaint of breathing trouble", {}],
  ],
  other: [["other", "Other", {}]],
};

export const callTypes = Object.entries(CALL_TYPES).flatMap(([family, types]) =>
  types.map(([code, label, ...seed]) => ({ code, label, family, plans: plansFrom(...seed) })),
);
