import type { Candidate, Change, Id, RouteName } from "@gripboard/contract";
import { queryClient, refresh } from "../server/api.ts";
import { useLive } from "./store.ts";

const FILTERED_BY_REGION: RouteName[] = [
  "listIncidents",
  "listPlaces",
  "listDivisions",
  "search",
  "searchAddresses",
  "getResponseTimes",
];

/** For each entity, the queries to refetch when it changes. They hold data that is not in the live picture. */
const QUERIES_BY_ENTITY: Record<string, RouteName[]> = {
  lookup: ["getLookups"],
  settings: ["getSettings", "getView"],
  region: ["listRegions", "getRegion", "getView", ...FILTERED_BY_REGION],
  division: ["getDivision", "getRegion", ...FILTERED_BY_REGION],
  layer: ["listMapLayers"],
  token: ["listTokens"],
  details: ["getIncident", "getIncidentLog", "getCall"],
  map: ["listMaps", "listPlaces", "searchAddresses"],
  posts: ["searchAddresses"],
  place: ["listMaps", "listPlaces", "listWaterSources", "searchAddresses", "getAreaContents"],
  plan: ["listPlans", "getPlan"],
  department: ["listDepartments"],
  vehicle: ["listVehicles"],
  emergency: ["listAccessRecords"],
  user: ["listUsers", "listSessions", "getSession", "getCrew"],
  onCall: ["listOnCall"],
  paging: ["getPaging"],
  feed: ["listFeeds", "listFeedStates"],
  webhook: ["listWebhooks"],
  message: ["listTeamMessages"],
  receipt: ["listTeamMessages"],
  incident: ["listIncidents"],
  action: ["listIncidents"],
  surge: ["listSurges"],
  roomNote: ["listRoomNotes"],
  link: ["getHours"],
  task: ["listOwnTasks"],
  drawing: [
    "listDrawings",
    "listApproaches",
    "listCandidates",
    "getProposal",
    "listHospitals",
    "getCoverage",
    "getClosureChoices",
  ],
  assignment: ["listApproaches", "getHours"],
  substance: ["searchSubstances"],
  plume: ["listExposures"],
  calls: ["getResponseTimes"],
  tracker: ["getTracker", "listTrackers"],
  track: ["getTracker", "getTrack"],
};

export const logKey = (incidentId: Id) => ["getIncidentLog", incidentId];

/** Every desk hears of every team. One from beyond the region is left to the next poll, unless it is being offered. */
function concernsDesk(teamId: Id): boolean {
  const { region, local } = useLive.getState();
  const isOfferedBy = (name: RouteName) =>
    queryClient
      .getQueriesData<{ items: Candidate[] }>({ queryKey: [name], type: "active" })
      .some(([, offer]) => offer?.items.some((item) => item.teamId === teamId));
  return !region || local.team.has(teamId) || isOfferedBy("listCandidates") || isOfferedBy("getProposal");
}

/** Updates or invalidates the cached queries that a change affects. */
export function updateQueries(change: Change): void {
  refresh(...(QUERIES_BY_ENTITY[change.entity] ?? []));
  if (change.event === "team.edited" || change.event === "team.staffed") refresh("getCrew");
  if (change.event === "team.disbanded") refresh("listTeams");
  if (["call", "classification", "note"].includes(change.entity)) refresh("listMarks");
  if (change.entity === "call") refresh("getCall");
  if (change.entity === "request") refresh("listCandidates", "getProposal");
  if (change.entity === "team" && concernsDesk(change.id)) refresh("listCandidates", "getProposal", "getCoverage");
  if (["incident", "action"].includes(change.entity))
    queryClient.invalidateQueries({ queryKey: ["getProposal", { params: { id: change.incidentId } }] });
  if (change.event === "incident.edited") refresh("listCandidates");
  if (change.event === "incident.merged" || change.event === "call.moved") refresh("getIncidentLog", "getIncident");
  if (change.incidentId === null) return;

  if (!useLive.getState().present.incident.has(change.incidentId)) refresh("getIncident");
  const queryKey = logKey(change.incidentId);
  // The log is refetched when a call is attached, because the call brings earlier entries along. It is also refetched
  // when a request is under way, because its response may lack this entry.
  if (change.event === "call.attached" || queryClient.isFetching({ queryKey })) {
    queryClient.cancelQueries({ queryKey }).then(() => queryClient.invalidateQueries({ queryKey }));
  } else {
    queryClient.setQueryData<Change[]>(
      queryKey,
      (log) => log && [...log.filter(({ seq }) => seq !== change.seq), change],
    );
  }
}
