import {
  allPages,
  type BriefingPart,
  type Client,
  type Id,
  type LonLat,
  type Point,
  type RequestOf,
  type Shape,
  type WholeIncident,
} from "@gripboard/contract";
import { routeBetween } from "../map-queries.ts";
import { OFFICERS } from "./prepare.ts";
import { sceneLayout } from "./scene.ts";

type Service = keyof typeof OFFICERS;

/** The actions of the simulated coordinator. They take names and codes, and look up the ids that the API needs. */
export function coordinatorFor(client: Client, incidentId: Id, scene: Point) {
  const { call } = client;
  const layout = sceneLayout(scene);
  const params = { id: incidentId };
  const getIncident = (): Promise<WholeIncident> => call("getIncident", { params });
  const teamNamed = async (name: string) =>
    (await allPages((query) => call("listTeams", { query }))).find(({ callSign }) => callSign === name);
  const officerOf = async (service: Service) =>
    (await allPages((query) => call("listUsers", { query }))).find(({ name }) => name === OFFICERS[service])?.id;
  const runningProcess = async (process: number) =>
    (await getIncident()).processes.find(({ code, endedAt }) => code === String(process) && !endedAt);
  const draw = (type: string, geometry: Shape, label?: string) =>
    call("createDrawing", { body: { type, geometry, label, incidentId } });

  return {
    ...layout,
    call,
    params,
    scene,
    getIncident,
    teamNamed,
    officerOf,
    draw,
    upload: client.upload,

    async dispatch(kind: string, ...callSigns: string[]): Promise<void> {
      const action = (await getIncident()).actions.find((each) => each.kind === kind);
      for (const callSign of callSigns) {
        const team = await teamNamed(callSign);
        if (team && action) await call("assignTeam", { params: { id: action.id }, body: { teamId: team.id } });
      }
    },

    /** Moves each crew to its position, given in metres downwind and to the right of the scene. */
    async positionCrews(positions: Record<string, [number, number]>, observedAt: string): Promise<void> {
      for (const [callSign, offsetsM] of Object.entries(positions)) {
        const id = (await teamNamed(callSign))?.id;
        if (id)
          await call("reportPositions", {
            params: { id },
            body: [{ location: layout.point(...offsetsM), observedAt }],
          });
      }
    },

    async startProcesses(...processes: number[]): Promise<void> {
      for (const process of processes) await call("startProcess", { params, body: { code: String(process) } });
    },

    async endProcess(process: number): Promise<void> {
      const run = await runningProcess(process);
      if (run) await call("endProcess", { params: { id: run.id }, body: {} });
    },

    async linkOfficer(service: Service, process: number, role: string): Promise<void> {
      const userId = await officerOf(service);
      const run = await runningProcess(process);
      if (userId) await call("createLink", { params, body: { kind: "person", userId, processId: run?.id, role } });
    },

    async reportOccupancy(kind: string, occupancy: number): Promise<void> {
      const centre = (await getIncident()).centres.find((each) => each.kind === kind);
      if (centre) await call("reportOccupancy", { params: { id: centre.id }, body: { occupancy } });
    },

    /** Draws a route along the roads. Nothing is drawn if the map has no roads there. */
    async drawRoute(type: string, from: LonLat, to: LonLat): Promise<void> {
      const route = await routeBetween(client, from, to);
      if (route && route.metres > 0) await draw(type, route.geometry);
    },

    async blockRoad(near: LonLat, label: string): Promise<void> {
      const [coordinates] = (await routeBetween(client, near, near))?.geometry.coordinates ?? [];
      if (coordinates) await draw("blocked-road", { type: "Point", coordinates }, label);
    },

    async addComplaint(kind: "smoke" | "smell" | "breathing", location: Point, description: string): Promise<void> {
      const { id } = await call("createCall", {
        body: { type: `complaint-${kind}`, originator: "citizen", location, description },
      });
      await call("attachCall", { params: { id }, body: { incidentId } });
    },

    reportCounts: (source: string, values: Record<string, number>, observedAt?: string) =>
      call("reportCounts", { params, body: { values, source, observedAt } }),
    writeBriefing: (part: BriefingPart, text: string) => call("writeBriefing", { params, body: { part, text } }),
    logDecision: (text: string) => call("writeNote", { params, body: { kind: "decision", text } }),
    addLink: (body: RequestOf<"createLink">["body"]) => call("createLink", { params, body }),
  };
}

export type Coordinator = ReturnType<typeof coordinatorFor>;
