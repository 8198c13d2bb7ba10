import { allPages, type Client } from "@gripboard/contract";
import { exerciseText } from "../texts/exercise-text.ts";
import { findScene, sceneLayout } from "./scene.ts";

export const OFFICERS = {
  fire: exerciseText("user.fireOfficer"),
  medical: exerciseText("user.medicalOfficer"),
  police: exerciseText("user.policeOfficer"),
  "civil-defence": exerciseText("user.volunteerLeader"),
};

const SPARE_VANS = ["EX-VAN-1", "EX-VAN-2", "EX-VAN-3"];

/** This is the code of the disaster type for accidents with toxic substances. */
const TOXIC_ACCIDENT = "6";

const DISASTER_FIELDS = [
  { code: "toxic-substance", labelEn: "Substance", labelNl: "Stof", form: "text" },
  { code: "toxic-stock", labelEn: "Quantity on site", labelNl: "Aanwezige hoeveelheid", form: "number", unit: "kg" },
  { code: "toxic-sealed", labelEn: "Source sealed", labelNl: "Bron gedicht", form: "yes-no" },
] as const;

/** Enters what an administrator would have set up long before the major incident. */
export async function prepareMajorIncident(admin: Client): Promise<void> {
  const lookups = await admin.call("getLookups", {});
  for (const field of DISASTER_FIELDS.filter(
    ({ code }) => !lookups["disaster-fields"].some((each) => each.code === code),
  )) {
    await admin.call("addLookupValue", {
      params: { list: "disaster-fields" },
      body: { ...field, disasterType: TOXIC_ACCIDENT },
    });
  }

  const users = await allPages((query) => admin.call("listUsers", { query }));
  const departments = await allPages((query) => admin.call("listDepartments", { query }));
  for (const [service, name] of Object.entries(OFFICERS).filter(
    ([, name]) => !users.some((user) => user.name === name),
  )) {
    const departmentId = departments.find(({ code }) => code === service)?.id;
    await admin.call("createUser", { body: { username: `simulated-${service}`, name, role: "field", departmentId } });
  }

  const vehicles = await allPages((query) => admin.call("listVehicles", { query }));
  for (const code of SPARE_VANS.filter((spare) => !vehicles.some((vehicle) => vehicle.code === spare))) {
    await admin.call("createVehicle", { body: { code, type: "van" } });
  }

  if ((await admin.call("listPlaces", { query: { type: "risk-object", limit: 1 } })).items.length > 0) return;
  const [station] = (await admin.call("listPlaces", { query: { type: "station", limit: 1 } })).items;
  const location = await findScene(admin, station?.location.coordinates);
  if (!location) return;
  await admin.call("createPlace", { body: { name: exerciseText("place.coldStore"), type: "risk-object", location } });
  const nursery = {
    name: exerciseText("place.nursery"),
    type: "vulnerable-object",
    location: sceneLayout(location).point(530, -5),
  };
  await admin.call("createPlace", { body: nursery });
}
