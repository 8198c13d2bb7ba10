import { instantAt } from "@gripboard/contract";
import { HOUR_MS, MINUTE_MS } from "@gripboard/temporal";
import { exerciseText } from "../texts/exercise-text.ts";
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
  source: exerciseText("source.weatherDesk"),
};

// biome-ignore format: a small table
const POSTS: Record<string, [number, number]> = {
  "25-0131": [-90, -20], "25-0231": [-20, 170], "25-0151": [-110, -95], "25-0191": [-230, -50],
  "25-101": [-410, -180], "25-111": [-400, -260], "25-11": [230, -370], "25-21": [560, 300],
};

const SITE_SHEET = (["siteSheet.heading", "siteSheet.stock", "siteSheet.valve"] as const)
  .map((code) => `${exerciseText(code)}\n`)
  .join("");

/** A fire in a cold store, whose ammonia starts to leak. Every name and figure is made up. */
// biome-ignore format: one line for each thing that happens
export const STORY: Beat[] = [
  [1, (s) => s.send("fire", "25-0131", "25-0231", "25-0151", "25-0191")],
  [1.2, (s) => s.send("medical-road", "25-101", "25-111")],
  [1.4, (s) => s.send("police", "25-11", "25-21")],
  [2, (s) => s.call("setGrip", { params: s.params, body: { level: 1, reason: exerciseText("reason.peopleMissing") } })],
  [8, reportFromScene],
  [9, (s) => s.call("setDisasterType", { params: s.params, body: { disasterType: "11", reason: exerciseText("reason.hallAlight") } })],
  [9.5, (s) => s.start(1, 2, 8)],
  [10, (s) => s.count("25-0191", { missing: 6, trapped: 2, injured: 3 })],
  [10.5, (s) => s.draw("fire", s.point(0, -70), exerciseText("drawing.packingHall"))],
  [11, (s) => s.call("reportWeather", { params: s.params, body: { ...SKY, windFromDeg: WIND_FROM_DEG + 8, windMPerS: 4 } })],
  [12, (s) => s.call("drawArea", { params: s.params, body: { kind: "affected", geometry: s.oval(-100, 160, 220) } })],
  [13, (s) => s.involve("fire", 1, exerciseText("role.leadsAttack"))],
  [14, (s) => s.involve("medical", 8, exerciseText("role.leadsTriage"))],
  [15, (s) => s.start(12, 13)],
  [16, (s) => s.involve("police", 12, exerciseText("role.leadsCordon"))],
  [17, (s) => s.draw("command-post", s.point(-230, -130), "CoPI")],
  [17.5, (s) => s.draw("staging-area", s.point(-260, -330))],
  [18, (s) => s.call("drawArea", { params: s.params, body: { kind: "fenced", geometry: s.oval(-180, 300, 440) } })],
  [19, (s) => s.complain("smoke", s.point(330, 130), exerciseText("complaint.thickSmoke"))],
  [20, (s) => s.brief("incident", exerciseText("briefing.fire"))],
  [21, (s) => s.brief("response", exerciseText("briefing.response"))],
  [22, (s, nowMs) => s.post(POSTS, instantAt(nowMs))],
  [23, (s) => s.convene("copi")],
  [24, (s) => s.complain("smoke", s.point(700, -90), exerciseText("complaint.ash"))],
  [26, (s) => s.count(exerciseText("source.medicalOfficer"), { missing: 3, trapped: 1, injured: 7, "slightly-wounded": 9, dead: 0 })],
  [27, (s) => s.call("openCentre", { params: s.params, body: { kind: "treatment", name: exerciseText("centre.treatmentTent"), location: s.point(-330, -200), capacity: 20 } })],
  [30, (s) => s.complain("smell", s.point(380, 10), exerciseText("complaint.stingingNose"))],
  [31, (s) => s.draw("gas-leak", leakAt(s.scene), "Ammonia")],
  [32, (s) => s.call("setDisasterType", { params: s.params, body: { disasterType: "6.5", reason: exerciseText("reason.burstLine") } })],
  [32.5, (s) => s.call("setGrip", { params: s.params, body: { level: 2, reason: exerciseText("reason.driftingToHomes") } })],
  [33, (s) => s.call("setParticulars", { params: s.params, body: { values: { "toxic-substance": exerciseText("incident.substance"), "toxic-stock": 8000, "toxic-sealed": false } } })],
  [33.5, (s) => s.send("fire", "25-0321", "25-0421")],
  [33.7, placeTemplate],
  [34, (s) => s.start(3, 5, 6, 18)],
  [35, (s) => s.decide(exerciseText("decision.sirens"))],
  [35.5, (s, nowMs) => guessPlume(s, instantAt(nowMs - 7.5 * MINUTE_MS))],
  [36, (s, nowMs) => s.call("drawArea", { params: s.params, body: { kind: "threatened", geometry: s.oval(0, 900, 420, 0.4), expectedTo: instantAt(nowMs + HOUR_MS) } })],
  [36.5, warnPublic],
  [37, (s) => s.upload("uploadDocument", { params: s.params, query: { name: exerciseText("siteSheet.name") } }, new Blob([SITE_SHEET]))],
  [38, (s) => s.complain("smell", s.point(520, -40), exerciseText("complaint.cleaningFluid"))],
  [39, (s) => s.drawRoute("route-in", s.at(-100, -800), s.at(-120, -120))],
  [40, (s) => s.drawRoute("route-out", s.at(420, -200), s.at(750, -750))],
  [41, (s) => s.block(s.at(350, 40), exerciseText("drawing.ammoniaCloud"))],
  [42, (s) => s.draw("cordon", { type: "LineString", coordinates: [s.at(330, -260), s.at(200, -300), s.at(40, -310)] })],
  [42.5, (s) => askToMeasure(s, { "25-0321": s.point(370, -10), "25-0421": s.point(670, 90) })],
  [43, (s) => s.call("drawArea", { params: s.params, body: { kind: "affected", geometry: s.oval(-110, 400, 260, 0.2) } })],
  [44, (s) => s.complain("breathing", s.point(460, 110), exerciseText("complaint.stingingEyes"))],
  [45, (s) => s.count(exerciseText("source.medicalOfficer"), { missing: 1, trapped: 0, injured: 41, "slightly-wounded": 17, "people-to-decontaminate": 12 })],
  [46, (s) => s.end(2)],
  [47, (s, nowMs) => s.count(exerciseText("source.medicalOfficer"), { injured: 14 }, instantAt(nowMs - 2 * MINUTE_MS))],
  [48, (s) => s.link({ kind: "hospital", name: exerciseText("link.burnsUnit"), role: exerciseText("role.takesPatients") })],
  [49, (s) => s.link({ kind: "organisation", name: exerciseText("link.waterBoard"), role: exerciseText("role.containsRunOff") })],
  [50, (s) => s.link({ kind: "supply", name: exerciseText("link.foam"), quantity: 4000, unit: "l" })],
  [50.5, (s) => s.link({ kind: "feed", name: exerciseText("link.droneCamera"), url: "https://drone.example/exercise" })],
  [51, (s) => s.call("setGrip", { params: s.params, body: { level: 3, reason: exerciseText("reason.evacuation") } })],
  [52, (s) => s.decide(exerciseText("decision.evacuate"))],
  [52.3, acknowledgeAlarms],
  [52.6, (s) => askToMeasure(s, { "25-0321": s.point(670, -45), "25-0421": s.point(570, 290) })],
  [53, (s) => s.call("drawArea", { params: s.params, body: { kind: "to-clear", geometry: s.oval(120, 650, 400) } })],
  [53.5, (s) => s.start(11, 19)],
  [54, (s) => s.call("openCentre", { params: s.params, body: { kind: "shelter", name: exerciseText("centre.sportsHall"), location: s.point(750, -750), capacity: 350 } })],
  [55, formVolunteers],
  [56, (s) => s.link({ kind: "supply", name: exerciseText("link.campBeds"), quantity: 120 })],
  [57, (s) => s.fill("treatment", 17)],
  [58, (s) => s.brief("forecast", exerciseText("briefing.forecast"))],
  [59, (s) => s.end(6)],
  [60, (s) => s.draw("damaged-building", s.point(-50, 85), exerciseText("drawing.unsafeRoof"))],
  [61, (s) => s.draw("decontaminate", s.point(-200, 130), exerciseText("drawing.twoEngines"))],
  [61.5, (s) => askToMeasure(s, { "25-0321": s.point(720, -150), "25-0421": s.point(920, -60) })],
  [62, (s) => s.fill("shelter", 60)],
  [63, (s) => s.start(2)],
  [64, (s) => s.link({ kind: "assessment", name: exerciseText("link.roofAssessment"), note: exerciseText("note.roof") })],
  [65, (s) => s.call("reportWeather", { params: s.params, body: { ...SKY, windFromDeg: WIND_FROM_DEG, windMPerS: 4.5 } })],
  [65.5, (s) => guessPlume(s)],
  [66, (s, nowMs) => s.call("drawArea", { params: s.params, body: { kind: "threatened", geometry: s.oval(0, 1300, 620, 0.45), expectedTo: instantAt(nowMs + 2 * HOUR_MS) } })],
  [66.5, (s) => s.call("editIncident", { params: s.params, body: { escalationRisk: exerciseText("incident.escalationRisk") } })],
  [67, (s) => s.complain("smell", s.point(980, 120), exerciseText("complaint.ammoniaSmell"))],
  [68, (s) => s.brief("incident", exerciseText("briefing.leak"))],
  [69, (s) => s.convene("rot")],
  [70, (s) => s.count("CoPI", { injured: 16, "slightly-wounded": 23, "needing-shelter": 240, "people-to-feed": 240 })],
  [71, (s) => s.brief("measures", exerciseText("briefing.measures"))],
  [72, logWork],
  [73, (s) => s.fill("shelter", 135)],
  [74.5, (s) => askToMeasure(s, { "25-0321": s.point(1070, -290), "25-0421": s.point(1170, 60) })],
  [78, (s) => s.complain("breathing", s.point(760, -30), exerciseText("complaint.shortOfBreath"))],
  [80, (s) => s.fill("shelter", 190)],
  [83, (s) => s.count("25-0191", { missing: 0, injured: 17 })],
  [88, (s) => s.complain("smell", s.point(1150, -110), exerciseText("complaint.smellNearShops"))],
  [92, (s) => s.fill("shelter", 228)],
];

async function formVolunteers(staff: Staff): Promise<void> {
  const team = {
    callSign: exerciseText("team.volunteers"),
    type: "civil-defence-crew",
    memberCount: 12,
    location: staff.point(700, -690),
  };
  const leaderId = await staff.officerOf("civil-defence");
  const departmentId = (await staff.teamNamed("25-91"))?.departmentId;
  await staff.call("createTeam", { body: { ...team, leaderId, departmentId, incidentId: staff.params.id } });
}

async function logWork({ call, params, officerOf }: Staff): Promise<void> {
  const body = { kind: "work", userId: await officerOf("fire"), text: exerciseText("note.crewsRelieved") } as const;
  await call("writeNote", { params, body });
}

async function reportFromScene({ call, read }: Staff): Promise<void> {
  const [action] = (await read()).actions;
  const text = exerciseText("report.packingHall");
  if (action) await call("reportProgress", { params: { id: action.id }, body: { text } });
}
