import { type SeedValue, values } from "./value.ts";

type Labels = [labelEn: string, labelNl: string];

const TRANSPORT_OR_SITE: Labels[] = [
  ["On the road", "Op de weg"],
  ["On water", "Op het water"],
  ["On the railway", "Op het spoor"],
  ["In a pipeline", "In een buisleiding"],
  ["At a fixed site", "In een inrichting"],
];

const TYPES: [...Labels, subtypes?: Labels[]][] = [
  [
    "Aviation accident",
    "Luchtvaartongeval",
    [
      ["Take-off or landing", "Start of landing"],
      ["Air show", "Vliegshow"],
    ],
  ],
  ["Accident on water", "Ongeval op water"],
  [
    "Land traffic accident",
    "Verkeersongeval op land",
    [
      ["Road", "Weg"],
      ["Rail", "Spoor"],
    ],
  ],
  ["Flammable substance accident", "Ongeval met brandbare stof", TRANSPORT_OR_SITE],
  ["Explosive substance accident", "Ongeval met explosieve stof", TRANSPORT_OR_SITE],
  ["Toxic substance accident", "Ongeval met giftige stof", TRANSPORT_OR_SITE],
  [
    "Nuclear accident",
    "Kernongeval",
    [
      ["A-object", "A-object"],
      ["B-object", "B-object"],
    ],
  ],
  ["Threat to public health", "Bedreiging volksgezondheid"],
  ["Epidemic", "Ziektegolf"],
  ["Tunnel accident", "Tunnelongeval"],
  [
    "Fire in large buildings",
    "Brand in grote gebouwen",
    [
      ["Dependent occupants", "Niet-zelfredzame personen"],
      ["Public venue", "Publieksgebouw"],
      ["High-rise or underground", "Hoogbouw of ondergronds"],
      ["Dense town centre", "Dichte binnenstad"],
    ],
  ],
  [
    "Collapse of large buildings",
    "Instorting grote gebouwen",
    [
      ["Explosion", "Explosie"],
      ["Structural defect", "Constructiefout"],
    ],
  ],
  [
    "Utility failure",
    "Uitval nutsvoorzieningen",
    [
      ["Power", "Elektriciteit"],
      ["Gas", "Gas"],
      ["Water", "Drinkwater"],
      ["Telecom", "Telecom"],
    ],
  ],
  ["Crowd panic", "Paniek in menigten"],
  ["Public disorder", "Verstoring openbare orde"],
  [
    "Flood",
    "Overstroming",
    [
      ["Sea", "Zee"],
      ["River", "Rivier"],
      ["Polder or dyke breach", "Polder of dijkdoorbraak"],
    ],
  ],
  [
    "Wildfire",
    "Natuurbrand",
    [
      ["Forest", "Bos"],
      ["Heath, peat or dune", "Heide, veen of duin"],
    ],
  ],
  [
    "Extreme weather",
    "Extreme weersomstandigheden",
    [
      ["Cold", "Koude"],
      ["Heat", "Hitte"],
      ["Storm", "Storm"],
      ["Fog", "Mist"],
    ],
  ],
  ["Remote disaster", "Ramp op afstand"],
];

/** What a disaster of each type usually needs, by the codes of both. A starting point, and no official list. */
const USUAL_PROCESSES: Record<string, number[]> = {
  1: [1, 2, 8, 10, 12, 13, 15, 17, 18, 19, 21],
  2: [2, 8, 10, 15, 18, 19, 21, 24],
  3: [2, 7, 8, 12, 13, 15, 17, 18, 21],
  4: [1, 2, 5, 6, 8, 11, 12, 13, 18, 19, 24],
  5: [1, 2, 6, 8, 11, 12, 13, 17, 18, 19, 23],
  6: [1, 3, 5, 6, 8, 11, 12, 13, 18, 19, 24],
  7: [3, 4, 5, 6, 9, 11, 12, 13, 18, 19, 22, 24],
  8: [5, 6, 8, 9, 18],
  9: [8, 9, 10, 18, 20, 22],
  10: [1, 2, 7, 8, 12, 13, 15, 18, 21],
  11: [1, 2, 5, 8, 11, 12, 18, 19, 21],
  12: [2, 7, 8, 11, 12, 15, 17, 18, 19, 21, 23],
  13: [6, 13, 14, 18, 19, 22],
  14: [8, 10, 11, 12, 14, 18, 21],
  15: [8, 12, 13, 14, 17, 18],
  16: [2, 6, 7, 11, 13, 16, 18, 19, 21, 22, 23],
  17: [1, 5, 6, 11, 12, 13, 16, 18, 19],
  18: [2, 6, 7, 13, 18, 19, 22, 23],
  19: [10, 18, 19, 21, 25],
};

/** Coded `1` to `19`, and their subtypes `1.1`, `1.2` and so on. The numbers are our own. */
export const disasterTypes: SeedValue[] = TYPES.flatMap(([labelEn, labelNl, subtypes = []], index) => {
  const code = String(index + 1);
  return [
    { code, labelEn, labelNl, usualProcesses: USUAL_PROCESSES[code]?.map(String) },
    ...values(
      subtypes.map((labels, subIndex) => [`${code}.${subIndex + 1}`, ...labels]),
      { parentCode: code, usualProcesses: [] },
    ),
  ];
});

export const processClusters = [
  ...values([["containment", "Containment and control", "Bron- en effectbestrijding"]], { service: "fire" }),
  ...values([["medical", "Medical assistance", "Geneeskundige hulpverlening"]], { service: "medical" }),
  ...values([["public-order", "Public order and traffic", "Rechtsorde en verkeer"]], { service: "police" }),
  ...values([["population", "Care of the population", "Bevolkingszorg"]], { service: "civil-defence" }),
];

export const processes = [
  ...values(
    [
      ["1", "Fighting fire and releases", "Bestrijden van brand en emissie van gevaarlijke stoffen"],
      ["2", "Rescue and technical aid", "Redden en technische hulpverlening"],
      ["3", "Decontaminating people and animals", "Ontsmetten van mens en dier"],
      ["4", "Decontaminating vehicles and infrastructure", "Ontsmetten van voertuigen en infrastructuur"],
      ["5", "Observing and measuring", "Waarnemen en meten"],
      ["6", "Warning the population", "Waarschuwen van de bevolking"],
      ["7", "Restoring access and clearing up", "Toegankelijk maken en opruimen"],
    ],
    { cluster: "containment" },
  ),
  ...values(
    [
      ["8", "Medical aid", "Geneeskundige hulpverlening"],
      ["9", "Preventive public health", "Preventieve openbare gezondheidszorg"],
      ["10", "Psychosocial aid", "Psychosociale hulpverlening"],
    ],
    { cluster: "medical" },
  ),
  ...values(
    [
      ["11", "Clearing and evacuating", "Ontruimen en evacueren"],
      ["12", "Cordoning off", "Afzetten en afschermen"],
      ["13", "Traffic control", "Verkeer regelen"],
      ["14", "Keeping public order", "Handhaven openbare orde"],
      ["15", "Identifying victims", "Identificeren van slachtoffers"],
      ["16", "Guiding and escorting", "Begidsen"],
      ["17", "Criminal investigation", "Strafrechtelijk onderzoek"],
    ],
    { cluster: "public-order" },
  ),
  ...values(
    [
      ["18", "Public information", "Voorlichten en informeren"],
      ["19", "Shelter and care", "Opvangen en verzorgen"],
      ["20", "Funeral arrangements", "Uitvaartverzorging"],
      ["21", "Registering victims", "Registreren van slachtoffers"],
      ["22", "Basic needs", "Voorzien in primaire levensbehoeften"],
      ["23", "Damage registration", "Schaderegistratie en -afhandeling"],
      ["24", "Environmental care", "Milieuzorg"],
      ["25", "Aftercare", "Nazorg"],
    ],
    { cluster: "population" },
  ),
];

/** The times are those of the Besluit veiligheidsregio's. */
export const commandTeams = [
  ...values([["copi", "CoPI: on-scene command", "CoPI: commando plaats incident"]], { conveneSeconds: 30 * 60 }),
  ...values([["rot", "ROT: regional operational team", "ROT: regionaal operationeel team"]], {
    conveneSeconds: 45 * 60,
  }),
  ...values(
    [
      ["gbt", "GBT: the mayor's policy team", "GBT: gemeentelijk beleidsteam"],
      ["rbt", "RBT: regional policy team", "RBT: regionaal beleidsteam"],
    ],
    { conveneSeconds: 60 * 60 },
  ),
];

const TEAMS_BY_LEVEL = [
  [],
  ["copi"],
  ["copi", "rot"],
  ["copi", "rot", "gbt"],
  ["copi", "rot", "rbt"],
  ["copi", "rot", "rbt"],
];

export const gripLevels = values([
  ["0", "Routine", "Routine"],
  ["1", "GRIP 1: source area", "GRIP 1: brongebied"],
  ["2", "GRIP 2: source and effect area", "GRIP 2: bron- en effectgebied"],
  ["3", "GRIP 3: one municipality", "GRIP 3: één gemeente"],
  ["4", "GRIP 4: beyond one municipality", "GRIP 4: meer dan één gemeente"],
  ["5", "GRIP 5: several safety regions", "GRIP 5: meerdere veiligheidsregio's"],
]).map((value, level) => ({ ...value, level, teams: TEAMS_BY_LEVEL[level] }));
