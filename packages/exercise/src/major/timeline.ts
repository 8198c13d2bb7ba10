import { instantAt } from "@gripboard/contract";
import { HOUR_MS, MINUTE_MS } from "@gripboard/temporal";
import { exerciseText } from "../texts/exercise-text.ts";
import { acknowledgeAlarms, askToMeasure, estimatePlume, placeTemplate, warnPublic } from "./adviser.ts";
import { askNeighbour, closeMeeting, finishTasks, giveTask, openSection, writeForPress } from "./command.ts";
import type { Coordinator } from "./coordinator.ts";
import { leakAt } from "./leak.ts";
import { inviteWaterBoard } from "./partner.ts";
import photo from "./photo.json" with { type: "json" };
import { OFFICERS } from "./prepare.ts";
import { findStaff, registerStaff, spreadCasualties } from "./register.ts";
import { WIND_FROM_DEG } from "./scene.ts";

/** An event happens this many minutes after the first call. */
export type TimelineEvent = [minute: number, run: (coordinator: Coordinator, nowMs: number) => Promise<unknown>];

/** The exercise opens at this minute of the timeline. Later events happen while the user watches. */
export const OPENS_AT_MINUTE = 75;

const WEATHER = {
  precipitationMmPerH: 0,
  humidityPercent: 78,
  temperatureC: 9,
  cloudOktas: 6,
  source: exerciseText("source.weatherDesk"),
};

const WIND_TURNS_AT_MINUTE = 90;
const TURNED_WIND = { windFromDeg: WIND_FROM_DEG + 55, windMPerS: 5 };

/** Each crew's position at the scene, in metres downwind and to the right. */
// biome-ignore format: a small table
const CREW_POSITIONS: Record<string, [number, number]> = {
  "25-0131": [-90, -20], "25-0231": [-20, 170], "25-0151": [-110, -95], "25-0191": [-230, -50],
  "25-101": [-410, -180], "25-111": [-400, -260], "25-11": [230, -370], "25-21": [560, 300],
};

const SITE_SHEET = (["siteSheet.heading", "siteSheet.stock", "siteSheet.valve"] as const)
  .map((code) => `${exerciseText(code)}\n`)
  .join("");

/** A fire in a cold store, whose ammonia starts to leak. Every name and figure is made up. */
// biome-ignore format: one line for each thing that happens
export const TIMELINE: TimelineEvent[] = [
  [0.5, addToFirstCall],
  [1, (c) => c.dispatch("fire", "25-0131", "25-0231", "25-0151", "25-0191")],
  [1.2, (c) => c.dispatch("medical-road", "25-101", "25-111")],
  [1.4, (c) => c.dispatch("police", "25-11", "25-21")],
  [2, (c) => c.call("setGrip", { params: c.params, body: { level: 1, reason: exerciseText("reason.peopleMissing") } })],
  [3, (c) => postAlarm(c, exerciseText("call.packingHallDetectors"))],
  [6, (c) => postAlarm(c, exerciseText("call.machineRoomDetector"))],
  [8, reportFromScene],
  [9, (c) => c.call("setDisasterType", { params: c.params, body: { disasterType: "11", reason: exerciseText("reason.hallAlight") } })],
  [9.5, (c) => c.startProcesses(1, 2, 8)],
  [10, (c) => c.reportCounts("25-0191", { missing: 6, trapped: 2, injured: 3 })],
  [10.5, (c) => c.draw("fire", c.point(0, -70), exerciseText("drawing.packingHall"))],
  [11, (c) => c.call("reportWeather", { params: c.params, body: { ...WEATHER, windFromDeg: WIND_FROM_DEG + 8, windMPerS: 4 } })],
  [12, (c) => c.call("drawArea", { params: c.params, body: { kind: "affected", geometry: c.oval(-100, 160, 220) } })],
  [13, (c) => c.linkOfficer("fire", 1, exerciseText("role.leadsAttack"))],
  [14, (c) => c.linkOfficer("medical", 8, exerciseText("role.leadsTriage"))],
  [15, (c) => c.startProcesses(12, 13)],
  [16, (c) => c.linkOfficer("police", 12, exerciseText("role.leadsCordon"))],
  [17, (c) => c.draw("command-post", c.point(-230, -130), "CoPI")],
  [17.5, (c) => c.draw("staging-area", c.point(-260, -330))],
  [18, (c) => c.call("drawArea", { params: c.params, body: { kind: "fenced", geometry: c.oval(-180, 300, 440) } })],
  [19, (c) => c.addComplaint("smoke", c.point(330, 130), exerciseText("complaint.thickSmoke"))],
  [20, (c) => c.writeBriefing("incident", exerciseText("briefing.fire"))],
  [21, (c) => c.writeBriefing("response", exerciseText("briefing.response"))],
  [22, (c, nowMs) => c.positionCrews(CREW_POSITIONS, instantAt(nowMs))],
  [23, (c) => c.call("startMeeting", { params: c.params, body: { team: "copi", attendees: exerciseText("meeting.copi") } })],
  [24, (c) => c.addComplaint("smoke", c.point(700, -90), exerciseText("complaint.ash"))],
  [25, sendTeamWithoutTracker],
  [26, (c) => c.reportCounts(exerciseText("source.medicalOfficer"), { missing: 3, trapped: 1, injured: 7, "slightly-wounded": 9, dead: 0 })],
  [26.3, (c, nowMs) => closeMeeting(c, nowMs, "copi", { decision: exerciseText("decision.search"), task: exerciseText("task.staffList"), functionCode: "copi-police", dueMinutes: 15, nextMinutes: 60 })],
  [26.5, (c) => openSection(c, { name: exerciseText("section.fire"), commander: OFFICERS.fire, talkGroup: "EX-01", reliefMinutes: 60, geometry: c.oval(-150, 60, 210) }, "25-0131", "25-0231", "25-0151")],
  [26.7, (c) => openSection(c, { name: exerciseText("section.casualties"), commander: OFFICERS.medical, talkGroup: "EX-02" }, "25-101", "25-111")],
  [27, (c) => c.call("openCentre", { params: c.params, body: { kind: "treatment", name: exerciseText("centre.treatmentTent"), location: c.point(-330, -200), capacity: 20 } })],
  [28, (c) => c.call("sendMessage", { body: { incidentId: c.params.id, kind: "roll-call" } })],
  [29, takePhoto],
  [30, (c) => c.addComplaint("smell", c.point(380, 10), exerciseText("complaint.stingingNose"))],
  [31, (c) => c.draw("gas-leak", leakAt(c.scene), exerciseText("drawing.leak"))],
  [32, (c) => c.call("setDisasterType", { params: c.params, body: { disasterType: "6.5", reason: exerciseText("reason.burstLine") } })],
  [32.5, (c) => c.call("setGrip", { params: c.params, body: { level: 2, reason: exerciseText("reason.driftingToHomes") } })],
  [33, (c) => c.call("setParticulars", { params: c.params, body: { values: { "toxic-substance": exerciseText("incident.substance"), "toxic-stock": 8000, "toxic-sealed": false } } })],
  [33.5, (c) => c.dispatch("fire", "25-0321", "25-0421")],
  [33.7, placeTemplate],
  [34, (c) => c.startProcesses(3, 5, 6, 18)],
  [35, (c) => c.logDecision(exerciseText("decision.sirens"))],
  [35.5, (c, nowMs) => estimatePlume(c, instantAt(nowMs - 7.5 * MINUTE_MS))],
  [36, (c, nowMs) => c.call("drawArea", { params: c.params, body: { kind: "threatened", geometry: c.oval(0, 900, 420, 0.4), expectedTo: instantAt(nowMs + HOUR_MS) } })],
  [36.5, warnPublic],
  [37, (c) => c.upload("uploadDocument", { params: c.params, query: { name: exerciseText("siteSheet.name") } }, new Blob([SITE_SHEET]))],
  [37.3, registerStaff],
  [37.5, finishTasks],
  [38, (c) => c.addComplaint("smell", c.point(520, -40), exerciseText("complaint.cleaningFluid"))],
  [39, (c) => c.drawRoute("route-in", c.at(-100, -800), c.at(-120, -120))],
  [40, (c) => c.drawRoute("route-out", c.at(420, -200), c.at(750, -750))],
  [41, (c) => c.blockRoad(c.at(350, 40), exerciseText("drawing.ammoniaCloud"))],
  [41.3, (c) => findStaff(c, 1, 3, { triage: "T1" })],
  [41.5, (c) => findStaff(c, 4, 14, { triage: "T2" })],
  [41.7, (c) => writeForPress(c, exerciseText("press.first"), true)],
  [42, (c) => c.draw("cordon", { type: "LineString", coordinates: [c.at(330, -260), c.at(200, -300), c.at(40, -310)] })],
  [42.5, (c) => askToMeasure(c, { "25-0321": c.point(370, -10), "25-0421": c.point(670, 90) })],
  [43, (c) => c.call("drawArea", { params: c.params, body: { kind: "affected", geometry: c.oval(-110, 400, 260, 0.2) } })],
  [44, (c) => c.addComplaint("breathing", c.point(460, 110), exerciseText("complaint.stingingEyes"))],
  [45, (c) => c.reportCounts(exerciseText("source.medicalOfficer"), { missing: 1, trapped: 0, injured: 41, "slightly-wounded": 17, "people-to-decontaminate": 12 })],
  [45.3, (c) => findStaff(c, 15, 37, { triage: "T3" })],
  [45.6, (c) => askNeighbour(c, exerciseText("request.pump"), true)],
  [46, (c) => c.endProcess(2)],
  [47, (c, nowMs) => c.reportCounts(exerciseText("source.medicalOfficer"), { injured: 14 }, instantAt(nowMs - 2 * MINUTE_MS))],
  [48, (c) => c.addLink({ kind: "hospital", name: exerciseText("link.burnsUnit"), role: exerciseText("role.takesPatients") })],
  [48.5, spreadCasualties],
  [49, (c) => c.addLink({ kind: "organisation", name: exerciseText("link.waterBoard"), role: exerciseText("role.containsRunOff") })],
  [50, (c) => c.addLink({ kind: "supply", name: exerciseText("link.foam"), quantity: 4000, unit: "l" })],
  [50.5, (c) => c.addLink({ kind: "feed", name: exerciseText("link.droneCamera"), url: "https://drone.example/exercise" })],
  [51, (c) => c.call("setGrip", { params: c.params, body: { level: 3, reason: exerciseText("reason.evacuation") } })],
  [52, (c) => c.logDecision(exerciseText("decision.evacuate"))],
  [52.3, acknowledgeAlarms],
  [52.6, (c) => askToMeasure(c, { "25-0321": c.point(670, -45), "25-0421": c.point(570, 290) })],
  [53, (c) => c.call("drawArea", { params: c.params, body: { kind: "to-clear", geometry: c.oval(120, 650, 400) } })],
  [53.5, (c) => c.startProcesses(11, 19)],
  [54, (c) => c.call("openCentre", { params: c.params, body: { kind: "shelter", name: exerciseText("centre.sportsHall"), location: c.point(750, -750), capacity: 350 } })],
  [55, formVolunteers],
  [55.3, (c, nowMs) => giveTask(c, nowMs, exerciseText("task.school"), "copi-public-care", 15)],
  [56, (c) => c.addLink({ kind: "supply", name: exerciseText("link.campBeds"), quantity: 120 })],
  [57, (c) => c.reportOccupancy("treatment", 17)],
  [58, (c) => c.writeBriefing("forecast", exerciseText("briefing.forecast"))],
  [58.5, inviteWaterBoard],
  [59, (c) => c.endProcess(6)],
  [60, (c) => c.draw("damaged-building", c.point(-50, 85), exerciseText("drawing.unsafeRoof"))],
  [60.5, (c) => c.call("sendMessage", { body: { incidentId: c.params.id, urgent: true, text: exerciseText("message.roof") } })],
  [61, (c) => c.draw("decontaminate", c.point(-200, 130), exerciseText("drawing.twoEngines"))],
  [61.5, (c) => askToMeasure(c, { "25-0321": c.point(720, -150), "25-0421": c.point(920, -60) })],
  [62, (c) => c.reportOccupancy("shelter", 60)],
  [62.5, (c) => findStaff(c, 38, 57, { whereabouts: "centre" })],
  [63, (c) => c.startProcesses(2)],
  [64, (c) => c.addLink({ kind: "assessment", name: exerciseText("link.roofAssessment"), note: exerciseText("note.roof") })],
  [64.5, (c, nowMs) => forecastShift(c, nowMs + (WIND_TURNS_AT_MINUTE - 64.5) * MINUTE_MS)],
  [65, (c) => c.call("reportWeather", { params: c.params, body: { ...WEATHER, windFromDeg: WIND_FROM_DEG, windMPerS: 4.5 } })],
  [65.5, (c) => estimatePlume(c)],
  [66, (c, nowMs) => c.call("drawArea", { params: c.params, body: { kind: "threatened", geometry: c.oval(0, 1300, 620, 0.45), expectedTo: instantAt(nowMs + 2 * HOUR_MS) } })],
  [66.5, (c) => c.call("editIncident", { params: c.params, body: { escalationRisk: exerciseText("incident.escalationRisk") } })],
  [67, (c) => c.addComplaint("smell", c.point(980, 120), exerciseText("complaint.ammoniaSmell"))],
  [68, (c) => c.writeBriefing("incident", exerciseText("briefing.leak"))],
  [69, (c) => c.call("startMeeting", { params: c.params, body: { team: "rot", attendees: exerciseText("meeting.rot") } })],
  [70, (c) => c.reportCounts("CoPI", { injured: 16, "slightly-wounded": 23, "needing-shelter": 240, "people-to-feed": 240 })],
  [71, (c) => c.writeBriefing("measures", exerciseText("briefing.measures"))],
  [72, logWork],
  [73, (c) => c.reportOccupancy("shelter", 135)],
  [73.2, (c, nowMs) => closeMeeting(c, nowMs, "rot", { decision: exerciseText("decision.buses"), task: exerciseText("task.buses"), functionCode: "rot-public-care", dueMinutes: 25, nextMinutes: 45 })],
  [73.4, (c) => writeForPress(c, exerciseText("press.second"), false)],
  [73.6, (c) => askNeighbour(c, exerciseText("request.fans"), false)],
  [74, (c) => c.dispatch("fire", "25-0432")],
  [74.3, askForAir],
  [74.5, (c) => askToMeasure(c, { "25-0321": c.point(1070, -290), "25-0421": c.point(1170, 60) })],
  [78, (c) => c.addComplaint("breathing", c.point(760, -30), exerciseText("complaint.shortOfBreath"))],
  [80, (c) => c.reportOccupancy("shelter", 190)],
  [83, (c) => c.reportCounts("25-0191", { missing: 0, injured: 17 })],
  [84, (c) => findStaff(c, 58, 60, { whereabouts: "home" })],
  [88, (c) => c.addComplaint("smell", c.point(1150, -110), exerciseText("complaint.smellNearShops"))],
  [WIND_TURNS_AT_MINUTE, (c) => c.call("reportWeather", { params: c.params, body: { ...WEATHER, ...TURNED_WIND } })],
  [92, (c) => c.reportOccupancy("shelter", 228)],
];

function forecastShift({ call, params }: Coordinator, atMs: number): Promise<unknown> {
  const shift = { ...TURNED_WIND, at: instantAt(atMs) };
  const body = { ...WEATHER, windFromDeg: WIND_FROM_DEG + 5, windMPerS: 5, isModel: true, shift };
  return call("reportWeather", { params, body });
}

async function addToFirstCall({ call, getIncident }: Coordinator): Promise<void> {
  const [first] = (await getIncident()).calls;
  if (first)
    await call("addToCall", { params: { id: first.id }, body: { description: exerciseText("call.gateNote") } });
}

/** The site's alarm system sends its call again when another detector goes off. */
async function postAlarm({ call, params, scene }: Coordinator, description: string): Promise<void> {
  const source = { originator: "alarm-installation", sourceSystem: exerciseText("source.alarmCentre"), sourceId: "1" };
  const { id, state } = await call("createCall", {
    body: { ...source, type: "fire-alarm", location: scene, description },
  });
  if (state === "unprocessed") await call("attachCall", { params: { id }, body: { incidentId: params.id } });
}

/** This team has no position, so the map only knows from its status where it is. */
async function sendTeamWithoutTracker({ call, dispatch }: Coordinator): Promise<void> {
  const { id, callSign } = await call("createTeam", {
    body: { callSign: "25-0961", type: "hazmat-adviser", memberCount: 2 },
  });
  await dispatch("fire", callSign);
  await call("reportStatus", { params: { id }, body: { status: "on-scene" } });
}

async function formVolunteers(coordinator: Coordinator): Promise<void> {
  const team = {
    callSign: exerciseText("team.volunteers"),
    type: "civil-defence-crew",
    memberCount: 12,
    location: coordinator.point(700, -690),
  };
  const leaderId = await coordinator.officerOf("civil-defence");
  const departmentId = (await coordinator.teamNamed("25-91"))?.departmentId;
  await coordinator.call("createTeam", {
    body: { ...team, leaderId, departmentId, incidentId: coordinator.params.id },
  });
}

async function logWork({ call, params, officerOf }: Coordinator): Promise<void> {
  const body = { kind: "work", userId: await officerOf("fire"), text: exerciseText("note.crewsRelieved") } as const;
  await call("writeNote", { params, body });
}

async function reportFromScene({ call, getIncident }: Coordinator): Promise<void> {
  const [action] = (await getIncident()).actions;
  const text = exerciseText("report.packingHall");
  if (action) await call("reportProgress", { params: { id: action.id }, body: { text } });
}

async function takePhoto({ call, upload, params, point }: Coordinator): Promise<void> {
  const body = { caption: exerciseText("photo.packingHall"), location: point(-150, 60) };
  const { id } = await call("addPhoto", { params, body });
  const bytes = Uint8Array.from(atob(photo.image), (character) => character.charCodeAt(0));
  await upload("uploadPhoto", { params: { id } }, new Blob([bytes]));
}

async function askForAir({ call, teamNamed }: Coordinator): Promise<void> {
  const fromTeamId = (await teamNamed("25-0191"))?.id;
  await call("sendMessage", {
    body: { fromTeamId, teamIds: [], kind: "request", text: exerciseText("message.airCylinders") },
  });
}
