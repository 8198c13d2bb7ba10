import { hash } from "node:crypto";
import type { BodyOf, LookupList, Point } from "@gripboard/contract";
import { callerKey, pointAt } from "@gripboard/contract";
import type { CallerMessage, VehicleData } from "@gripboard/formats";
import { cosineBetween } from "@gripboard/temporal";
import { nearestAddress } from "../../geo/addresses/nearest.ts";
import type { Db } from "../../platform/database/sql.ts";
import { selectValues } from "../../platform/lookups/queries.ts";
import type { Say } from "./wording.ts";
import { siteWording } from "./wording.ts";

/** The codes of `vehicle-types`, by European vehicle category. */
const VEHICLE_TYPES: [category: RegExp, type: string][] = [
  [/^(M1|L[67]e)$/, "car"],
  [/^M[23]$/, "bus"],
  [/^N1$/, "van"],
  [/^N[23]$/, "truck"],
  [/^L[12]e$/, "moped"],
  [/^L[345]e$/, "motorcycle"],
  [/^T$/, "tractor"],
];

const HAZARDOUS_FUELS = ["cng", "lpg", "electric", "hydrogen"];

/** A vehicle that has spun round points anywhere, so a carriageway must be within 60° of its heading. */
const MIN_COSINE = 0.5;

/** A position is often off by more than the gap between two carriageways, so the heading chooses between them. */
async function placeOf(db: Db, location: Point, headingDeg: number | null) {
  const { carriageways = [] } = await nearestAddress(db, location);
  const driven = carriageways.find(
    (each) => headingDeg !== null && cosineBetween(each.headingDeg, headingDeg) >= MIN_COSINE,
  );
  return driven ? { location: driven.location, address: driven.label } : { location };
}

function textsOf(
  { isTest, isAutomatic, isPositionTrusted, headingDeg, fuels, category, vin }: VehicleData,
  hasPlace: boolean,
  say: Say,
) {
  const sentences = [
    isTest && say("ecall.test"),
    say(isAutomatic ? "ecall.automatic" : "ecall.manual"),
    headingDeg !== null &&
      say("ecall.heading", { point: say("points").split(",")[Math.round(headingDeg / 45) % 8], degrees: headingDeg }),
    hasPlace && !isPositionTrusted && say("ecall.untrusted"),
  ];
  const particulars = [
    fuels.length > 0 && say("ecall.fuel", { fuels: fuels.map((fuel) => say(`fuel.${fuel}`)).join(", ") }),
    category && say("ecall.category", { category }),
    `VIN ${vin}`,
  ];
  return {
    sourceSystem: isTest ? say("ecall.testSystem") : "eCall",
    description: sentences.filter(Boolean).join(" "),
    extra: particulars.filter(Boolean).join("\n"),
    hazards: fuels.flatMap((fuel) => (HAZARDOUS_FUELS.includes(fuel) ? say(`hazard.${fuel}`) : [])).join("\n"),
  };
}

/** A code that the site has retired is left out, since nothing may get an emergency call refused. */
export async function callOfVehicle(
  db: Db,
  vehicle: VehicleData,
  { location, observedMs }: CallerMessage,
  phone: string | undefined,
): Promise<BodyOf<"createCall">> {
  const ifActive = async (list: LookupList, code = "") =>
    (await selectValues(db, list).where({ code, active: true }))[0]?.code;
  const { vin, category, occupants, isAutomatic, isTest, headingDeg } = vehicle;
  const type = await ifActive("vehicle-types", VEHICLE_TYPES.find(([pattern]) => pattern.test(category ?? ""))?.[1]);
  return {
    ...(location && (await placeOf(db, pointAt(location), headingDeg))),
    ...textsOf(vehicle, location !== null, await siteWording(db)),
    type: isAutomatic && !isTest ? await ifActive("call-types", "collision-injury") : null,
    originator: await ifActive("originators", "vehicle"),
    // Every user sees this id, so it must not be the VIN. Later data of one crash have the same time.
    sourceId: hash("sha256", `${vin} ${observedMs} ${callerKey(phone)}`).slice(0, 16),
    caller: phone ? { phone } : null,
    vehicles: type ? [{ type, status: null, cargo: null, occupants }] : [],
    peopleCount: occupants,
  };
}
