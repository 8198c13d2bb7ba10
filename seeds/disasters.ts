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

/** Coded `1` to `19`, and their subtypes `1.1`, `1.2` and so on. The numbers are our own. */
export const disasterTypes: SeedValue[] = TYPES.flatMap(([labelEn, labelNl, subtypes = []], index) => {
  const code = String(index + 1);
  return [
    { code, labelEn, labelNl },
    ...values(
      subtypes.map((labels, subIndex) => [`${code}.${subIndex + 1}`, ...labels]),
      { parentCode: code },
    ),
  ];
});

export const processClusters = values([
  ["containment", "Containment and control", "Bron- en effectbestrijding"],
  ["medical", "Medical assistance", "Geneeskundige hulpverlening"],
  ["public-order", "Public order and traffic", "Rechtsorde en verkeer"],
  ["population", "Care of the population", "Bevolkingszorg"],
]);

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

export const gripLevels = values([
  ["0", "Routine", "Routine"],
  ["1", "GRIP 1: source area", "GRIP 1: brongebied"],
  ["2", "GRIP 2: source and effect area", "GRIP 2: bron- en effectgebied"],
  ["3", "GRIP 3: one municipality", "GRIP 3: één gemeente"],
  ["4", "GRIP 4: beyond one municipality", "GRIP 4: meer dan één gemeente"],
  ["5", "GRIP 5: several safety regions", "GRIP 5: meerdere veiligheidsregio's"],
]).map((value) => ({ ...value, level: Number(value.code) }));
