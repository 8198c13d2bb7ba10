import { allPages, type Client, type Id, type RequestOf } from "@gripboard/contract";
import { exerciseText } from "../texts/exercise-text.ts";

const VOLUNTEER_PUMP = "volunteer-pump";

/** Each shares the station of a full-time pump. The second has too few people, so that the desk has a short team to see. */
const VOLUNTEER_TEAMS = [
  { callSign: "25-0432", beside: "25-0431", members: 7, away: 1 },
  { callSign: "25-0332", beside: "25-0331", members: 4, away: 1 },
];

const QUALIFICATIONS = [["crew-commander", "driver"], ["driver"], ["breathing-apparatus"]];

/** Numbers in the range 555-0100 to 555-0199 are kept for fiction. */
const phoneOf = (number: number) => `+1 202 555 01${String(number).padStart(2, "0")}`;

/** Adds the volunteers, and puts someone on call for each function. None of them has a channel, so nothing is sent. */
export async function ensureDuty(admin: Client): Promise<void> {
  const lookups = await admin.call("getLookups", {});
  const users = await allPages((query) => admin.call("listUsers", { query }));
  const teams = await allPages((query) => admin.call("listTeams", { query }));
  const ensureUser = async (body: Omit<RequestOf<"createUser">["body"], "role">): Promise<Id> =>
    (
      users.find(({ username }) => username === body.username) ??
      (await admin.call("createUser", { body: { ...body, role: "field" } }))
    ).id;

  const pump = lookups["team-types"].find(({ code }) => code === "pump");
  if (pump && !lookups["team-types"].some(({ code }) => code === VOLUNTEER_PUMP)) {
    const { service, turnOutSeconds, normSeconds, heightM, widthM, weightT } = pump;
    const like = { service, turnOutSeconds, normSeconds, heightM, widthM, weightT };
    const labels = { en: "Volunteer pump", nl: "Vrijwillige tankautospuit" };
    await admin.call("addLookupValue", {
      params: { list: "team-types" },
      body: { ...like, code: VOLUNTEER_PUMP, labels, standsInFor: pump.code },
    });
  }

  let number = 0;
  for (const { callSign, beside, members, away } of VOLUNTEER_TEAMS) {
    const memberIds: Id[] = [];
    for (let index = 0; index < members; index++) {
      const name = exerciseText("user.volunteer", { number: ++number });
      const qualifications = QUALIFICATIONS[index % QUALIFICATIONS.length];
      memberIds.push(
        await ensureUser({ username: `volunteer-${number}`, name, phone: phoneOf(number), qualifications }),
      );
    }
    if (teams.some((team) => team.callSign === callSign)) continue;
    for (const id of memberIds.slice(-away))
      await admin.call("setAvailability", { params: { id }, body: { available: false } });
    const { stationId, departmentId } = teams.find((team) => team.callSign === beside) ?? {};
    const { id } = await admin.call("createTeam", {
      body: {
        callSign,
        type: VOLUNTEER_PUMP,
        stationId,
        departmentId,
        memberCount: 6,
        memberIds,
        leastCrew: 4,
        neededQualifications: ["crew-commander", "driver"],
        turnOutSeconds: 270,
        turnOutHours: [{ days: [1, 2, 3, 4, 5], from: "07:00", to: "18:00", seconds: 330 }],
      },
    });
    await admin.call("reportStatus", { params: { id }, body: { status: "at-station" } });
  }

  const onCall = await allPages((query) => admin.call("listOnCall", { query }));
  const seats = lookups.functions.filter(({ code }) => /-(leader|fire|medical|police)$|^mayor$/.test(code));
  const official = (place: number, code: string) =>
    ensureUser({
      username: `official-${place}`,
      name: exerciseText("user.onCall", { number: place }),
      phone: phoneOf(50 + place),
      functions: [code],
    });
  for (const [index, { code }] of seats.entries()) {
    if (onCall.some(({ functionCode }) => functionCode === code)) continue;
    const body = {
      functionCode: code,
      userId: await official(2 * index + 1, code),
      deputyId: await official(2 * index + 2, code),
    };
    await admin.call("createOnCall", { body });
  }
}
