import { instantAt } from "@gripboard/contract";
import { HOUR_MS, MINUTE_MS } from "@gripboard/temporal";
import { acknowledgeAlarms, askToMeasure, guessPlume, placeTemplate, warnPublic } from "./adviser.ts";
import { leakAt } from "./leak.ts";
import { WIND_FROM_DEG } from "./site.ts";
import type { Staff } from "./staff.ts";

/** Something that happens so many minutes after the first call. */
export type Beat = [minute: number, play: (staff: Staff, nowMs: number) => Promise<unknown>];

/** How far the story has got when the user sits down. The rest happens while they watch. */
export const OPENS_AT_MINUTE = 75;

const SKY = {
  precipitationMmPerH: 0,
  humidityPercent: 78,
  temperatureC: 9,
  cloudOktas: 6,
  source: "Exercise weather desk",
};

// biome-ignore format: a small table
const POSTS: Record<string, [number, number]> = {
  "25-0131": [-90, -20], "25-0231": [-20, 170], "25-0151": [-110, -95], "25-0191": [-230, -50],
  "25-101": [-410, -180], "25-111": [-400, -260], "25-11": [230, -370], "25-21": [560, 300],
};

const SITE_SHEET =
  "EXERCISE. A fictional cold store.\nAmmonia: 8,000 kg in the engine room, north side.\nMain valve: outside, left of door 4.\n";

/** A fire in a cold store, whose ammonia starts to leak. Every name and figure is made up. */
// biome-ignore format: one line for each thing that happens
export const STORY: Beat[] = [
  [1, (s) => s.send("fire", "25-0131", "25-0231", "25-0151", "25-0191")],
  [1.2, (s) => s.send("medical-road", "25-101", "25-111")],
  [1.4, (s) => s.send("police", "25-11", "25-21")],
  [2, (s) => s.call("setGrip", { params: s.params, body: { level: 1, reason: "Large fire with people missing" } })],
  [8, reportFromScene],
  [9, (s) => s.call("setDisasterType", { params: s.params, body: { disasterType: "11", reason: "The packing hall is fully alight" } })],
  [9.5, (s) => s.start(1, 2, 8)],
  [10, (s) => s.count("25-0191", { missing: 6, trapped: 2, injured: 3 })],
  [10.5, (s) => s.draw("fire", s.point(0, -70), "Packing hall")],
  [11, (s) => s.call("reportWeather", { params: s.params, body: { ...SKY, windFromDeg: WIND_FROM_DEG + 8, windMPerS: 4 } })],
  [12, (s) => s.call("drawArea", { params: s.params, body: { kind: "affected", geometry: s.oval(-100, 160, 220) } })],
  [13, (s) => s.involve("fire", 1, "Leads the attack")],
  [14, (s) => s.involve("medical", 8, "Leads triage")],
  [15, (s) => s.start(12, 13)],
  [16, (s) => s.involve("police", 12, "Leads the cordon")],
  [17, (s) => s.draw("command-post", s.point(-230, -130), "CoPI")],
  [17.5, (s) => s.draw("staging-area", s.point(-260, -330))],
  [18, (s) => s.call("drawArea", { params: s.params, body: { kind: "fenced", geometry: s.oval(-180, 300, 440) } })],
  [19, (s) => s.complain("smoke", s.point(330, 130), "Thick smoke in our street.")],
  [20, (s) => s.brief("incident", "Fire in the packing hall of a cold store. Six workers are missing and two are trapped.")],
  [21, (s) => s.brief("response", "Two pumps and an aerial are attacking from the east. Two ambulances are on scene.")],
  [22, (s, nowMs) => s.post(POSTS, instantAt(nowMs))],
  [23, (s) => s.convene("copi")],
  [24, (s) => s.complain("smoke", s.point(700, -90), "Ash is coming down in the garden.")],
  [26, (s) => s.count("Medical officer", { missing: 3, trapped: 1, injured: 7, "slightly-wounded": 9, dead: 0 })],
  [27, (s) => s.call("openCentre", { params: s.params, body: { kind: "treatment", name: "Treatment tent", location: s.point(-330, -200), capacity: 20 } })],
  [30, (s) => s.complain("smell", s.point(380, 10), "Something is stinging my nose, and it isn't the smoke.")],
  [31, (s) => s.draw("gas-leak", leakAt(s.scene), "Ammonia")],
  [32, (s) => s.call("setDisasterType", { params: s.params, body: { disasterType: "6.5", reason: "An ammonia line has burst in the engine room" } })],
  [32.5, (s) => s.call("setGrip", { params: s.params, body: { level: 2, reason: "Ammonia is drifting towards homes" } })],
  [33, (s) => s.call("setParticulars", { params: s.params, body: { values: { "toxic-substance": "Ammonia (UN 1005)", "toxic-stock": 8000, "toxic-sealed": false } } })],
  [33.5, (s) => s.send("fire", "25-0321", "25-0421")],
  [33.7, placeTemplate],
  [34, (s) => s.start(3, 5, 6, 18)],
  [35, (s) => s.decide("Sound the sirens downwind: go indoors, close doors and windows.")],
  [35.5, (s, nowMs) => guessPlume(s, instantAt(nowMs - 7.5 * MINUTE_MS))],
  [36, (s, nowMs) => s.call("drawArea", { params: s.params, body: { kind: "threatened", geometry: s.oval(0, 900, 420, 0.4), expectedTo: instantAt(nowMs + HOUR_MS) } })],
  [36.5, warnPublic],
  [37, (s) => s.upload("uploadDocument", { params: s.params, query: { name: "Exercise site sheet.txt" } }, new Blob([SITE_SHEET]))],
  [38, (s) => s.complain("smell", s.point(520, -40), "A sharp smell, like cleaning fluid.")],
  [39, (s) => s.drawRoute("route-in", s.at(-100, -800), s.at(-120, -120))],
  [40, (s) => s.drawRoute("route-out", s.at(420, -200), s.at(750, -750))],
  [41, (s) => s.block(s.at(350, 40), "Ammonia cloud")],
  [42, (s) => s.draw("cordon", { type: "LineString", coordinates: [s.at(330, -260), s.at(200, -300), s.at(40, -310)] })],
  [42.5, (s) => askToMeasure(s, { "25-0321": s.point(370, -10), "25-0421": s.point(670, 90) })],
  [43, (s) => s.call("drawArea", { params: s.params, body: { kind: "affected", geometry: s.oval(-110, 400, 260, 0.2) } })],
  [44, (s) => s.complain("breathing", s.point(460, 110), "My eyes sting and I keep coughing.")],
  [45, (s) => s.count("Medical officer", { missing: 1, trapped: 0, injured: 41, "slightly-wounded": 17, "people-to-decontaminate": 12 })],
  [46, (s) => s.end(2)],
  [47, (s, nowMs) => s.count("Medical officer", { injured: 14 }, instantAt(nowMs - 2 * MINUTE_MS))],
  [48, (s) => s.link({ kind: "hospital", name: "Exercise burns unit", role: "Takes four patients" })],
  [49, (s) => s.link({ kind: "organisation", name: "Exercise water board", role: "Keeps run-off out of the harbour" })],
  [50, (s) => s.link({ kind: "supply", name: "Foam concentrate", quantity: 4000, unit: "l" })],
  [50.5, (s) => s.link({ kind: "feed", name: "Exercise drone camera", url: "https://drone.example/exercise" })],
  [51, (s) => s.call("setGrip", { params: s.params, body: { level: 3, reason: "Homes must be cleared, which the mayor decides" } })],
  [52, (s) => s.decide("Clear the homes within 650 m downwind. Everyone beyond stays indoors.")],
  [52.3, acknowledgeAlarms],
  [52.6, (s) => askToMeasure(s, { "25-0321": s.point(670, -45), "25-0421": s.point(570, 290) })],
  [53, (s) => s.call("drawArea", { params: s.params, body: { kind: "to-clear", geometry: s.oval(120, 650, 400) } })],
  [53.5, (s) => s.start(11, 19)],
  [54, (s) => s.call("openCentre", { params: s.params, body: { kind: "shelter", name: "Exercise sports hall", location: s.point(750, -750), capacity: 350 } })],
  [55, formVolunteers],
  [56, (s) => s.link({ kind: "supply", name: "Camp beds", quantity: 120 })],
  [57, (s) => s.fill("treatment", 17)],
  [58, (s) => s.brief("forecast", "The leak can be closed once the engine room has cooled, in about an hour. The wind holds until the evening.")],
  [59, (s) => s.end(6)],
  [60, (s) => s.draw("damaged-building", s.point(-50, 85), "Roof may fall")],
  [61, (s) => s.draw("decontaminate", s.point(-200, 130), "Two engines")],
  [61.5, (s) => askToMeasure(s, { "25-0321": s.point(720, -150), "25-0421": s.point(920, -60) })],
  [62, (s) => s.fill("shelter", 60)],
  [63, (s) => s.start(2)],
  [64, (s) => s.link({ kind: "assessment", name: "Stability of the roof", note: "Nobody under the north half." })],
  [65, (s) => s.call("reportWeather", { params: s.params, body: { ...SKY, windFromDeg: WIND_FROM_DEG, windMPerS: 4.5 } })],
  [65.5, (s) => guessPlume(s)],
  [66, (s, nowMs) => s.call("drawArea", { params: s.params, body: { kind: "threatened", geometry: s.oval(0, 1300, 620, 0.45), expectedTo: instantAt(nowMs + 2 * HOUR_MS) } })],
  [66.5, (s) => s.call("editIncident", { params: s.params, body: { escalationRisk: "High if the fire reaches the ammonia tank. It is being cooled." } })],
  [67, (s) => s.complain("smell", s.point(980, 120), "It smells of ammonia outside.")],
  [68, (s) => s.brief("incident", "Fire in a cold store, with ammonia leaking from the engine room. The cloud drifts west-north-west. One worker is missing.")],
  [69, (s) => s.convene("rot")],
  [70, (s) => s.count("CoPI", { injured: 16, "slightly-wounded": 23, "needing-shelter": 240, "people-to-feed": 240 })],
  [71, (s) => s.brief("measures", "Sirens have sounded. Half of the homes downwind are clear. The sports hall is open as a shelter.")],
  [72, logWork],
  [73, (s) => s.fill("shelter", 135)],
  [74.5, (s) => askToMeasure(s, { "25-0321": s.point(1070, -290), "25-0421": s.point(1170, 60) })],
  [78, (s) => s.complain("breathing", s.point(760, -30), "My neighbour is short of breath.")],
  [80, (s) => s.fill("shelter", 190)],
  [83, (s) => s.count("25-0191", { missing: 0, injured: 17 })],
  [88, (s) => s.complain("smell", s.point(1150, -110), "A stinging smell near the shops.")],
  [92, (s) => s.fill("shelter", 228)],
];

async function formVolunteers(staff: Staff): Promise<void> {
  const team = {
    callSign: "Volunteers 1",
    type: "civil-defence-crew",
    memberCount: 12,
    location: staff.point(700, -690),
  };
  const leaderId = await staff.officerOf("civil-defence");
  const departmentId = (await staff.teamNamed("25-91"))?.departmentId;
  await staff.call("createTeam", { body: { ...team, leaderId, departmentId, incidentId: staff.params.id } });
}

async function logWork({ call, params, officerOf }: Staff): Promise<void> {
  const body = { kind: "work", userId: await officerOf("fire"), text: "Relieved the first attack crews." } as const;
  await call("writeNote", { params, body });
}

async function reportFromScene({ call, read }: Staff): Promise<void> {
  const [action] = (await read()).actions;
  const text = "The packing hall is fully alight. We are keeping it from the engine room.";
  if (action) await call("reportProgress", { params: { id: action.id }, body: { text } });
}
