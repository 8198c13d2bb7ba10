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
import { routeBetween } from "../terrain.ts";
import { OFFICERS } from "./prepare.ts";
import { siteAround } from "./site.ts";

type Service = keyof typeof OFFICERS;

/** The simulated coordinator's hands. It goes by names, and looks up the ids that the API wants. */
export function staffFor(client: Client, incidentId: Id, scene: Point) {
  const { call } = client;
  const site = siteAround(scene);
  const params = { id: incidentId };
  const read = (): Promise<WholeIncident> => call("getIncident", { params });
  const teamNamed = async (name: string) =>
    (await allPages((query) => call("listTeams", { query }))).find(({ callSign }) => callSign === name);
  const officerOf = async (service: Service) =>
    (await allPages((query) => call("listUsers", { query }))).find(({ name }) => name === OFFICERS[service])?.id;
  const runOf = async (process: number) =>
    (await read()).processes.find(({ code, endedAt }) => code === String(process) && !endedAt);
  const draw = (type: string, geometry: Shape, label?: string) =>
    call("createDrawing", { body: { type, geometry, label, incidentId } });

  return {
    ...site,
    call,
    params,
    scene,
    read,
    teamNamed,
    officerOf,
    draw,
    upload: client.upload,

    async send(kind: string, ...callSigns: string[]): Promise<void> {
      const action = (await read()).actions.find((each) => each.kind === kind);
      for (const callSign of callSigns) {
        const team = await teamNamed(callSign);
        if (team && action) await call("assignTeam", { params: { id: action.id }, body: { teamId: team.id } });
      }
    },

    /** Crews spread out from where they arrived: each so many metres downwind and to the right. */
    async post(posts: Record<string, [number, number]>, observedAt: string): Promise<void> {
      for (const [callSign, spot] of Object.entries(posts)) {
        const id = (await teamNamed(callSign))?.id;
        if (id)
          await call("reportPositions", { params: { id }, body: [{ location: site.point(...spot), observedAt }] });
      }
    },

    async convene(team: string): Promise<void> {
      const convening = (await read()).convenings.find((each) => each.team === team && !each.endedAt);
      if (convening) await call("convene", { params: { id: convening.id }, body: {} });
    },

    async start(...processes: number[]): Promise<void> {
      for (const process of processes) await call("startProcess", { params, body: { code: String(process) } });
    },

    async end(process: number): Promise<void> {
      const run = await runOf(process);
      if (run) await call("endProcess", { params: { id: run.id }, body: {} });
    },

    async involve(service: Service, process: number, role: string): Promise<void> {
      const userId = await officerOf(service);
      const run = await runOf(process);
      if (userId) await call("createLink", { params, body: { kind: "person", userId, processId: run?.id, role } });
    },

    async fill(kind: string, occupancy: number): Promise<void> {
      const centre = (await read()).centres.find((each) => each.kind === kind);
      if (centre) await call("reportOccupancy", { params: { id: centre.id }, body: { occupancy } });
    },

    /** Along the roads, where the map has any there. */
    async drawRoute(type: string, from: LonLat, to: LonLat): Promise<void> {
      const route = await routeBetween(client, from, to);
      if (route && route.metres > 0) await draw(type, route.geometry);
    },

    async block(near: LonLat, label: string): Promise<void> {
      const [coordinates] = (await routeBetween(client, near, near))?.geometry.coordinates ?? [];
      if (coordinates) await draw("blocked-road", { type: "Point", coordinates }, label);
    },

    async complain(kind: "smoke" | "smell" | "breathing", location: Point, description: string): Promise<void> {
      const { id } = await call("createCall", {
        body: { type: `complaint-${kind}`, originator: "citizen", location, description },
      });
      await call("attachCall", { params: { id }, body: { incidentId } });
    },

    count: (source: string, values: Record<string, number>, observedAt?: string) =>
      call("reportCounts", { params, body: { values, source, observedAt } }),
    brief: (part: BriefingPart, text: string) => call("writeBriefing", { params, body: { part, text } }),
    decide: (text: string) => call("writeNote", { params, body: { kind: "decision", text } }),
    link: (body: RequestOf<"createLink">["body"]) => call("createLink", { params, body }),
  };
}

export type Staff = ReturnType<typeof staffFor>;
