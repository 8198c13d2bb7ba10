import { pointAt } from "@gripboard/contract";
import { type Figure, medianOf, round, timeOf } from "./measure.ts";
import type { Site } from "./site.ts";

const PERSONS = 2000;
const TEAMS = 300;
const RUNS = 21;

/** The commands and reads of one incident with a full register and many teams. */
export async function disaster({ call }: Site): Promise<Figure[]> {
  const location = pointAt([5, 52]);
  const open = () => call("createIncident", { body: { location, actions: [{ kind: "fire" }] } });
  const { id, actions } = await open();
  const params = { id };
  const teamIds: number[] = [];
  for (let number = 0; number < TEAMS; number++) {
    const { id: teamId } = await call("createTeam", { body: { callSign: `T${number}`, type: "pump" } });
    await call("assignTeam", { params: { id: actions[0]?.id ?? 0 }, body: { teamId } });
    teamIds.push(teamId);
  }
  const persons = Array.from({ length: PERSONS }, (_, number) => ({
    tag: `${number}`,
    name: `Person ${number}`,
    place: `Room ${number}`,
  }));
  const sectionIds = [(await call("openSection", { params, body: { name: "A" } })).id, null];

  const listMs = await timeOf(() => call("addPersons", { params, body: { persons } }));
  const tickMs = await medianOf(RUNS, (run) => call("addPerson", { params, body: { tag: `${run}`, triage: "T2" } }));
  const moveMs = await medianOf(RUNS, (run) =>
    call("moveTeams", { params, body: { sectionId: sectionIds[run % 2] ?? null, teamIds } }),
  );
  const openMs = await medianOf(RUNS, () => call("getIncident", { params }));
  const { id: intoId } = await open();
  const mergeMs = await timeOf(() => call("mergeIncident", { params, body: { intoId } }));
  const figure = (work: string, ms: number, targetMs: number): Figure => ({
    work: `${PERSONS.toLocaleString("en")} persons and ${TEAMS} teams: ${work}`,
    measured: `${round(ms)} ms`,
    target: `${round(targetMs)} ms`,
    holds: ms <= targetMs,
  });
  return [
    figure("registering the list", listMs, 1000),
    figure("one triage", tickMs, 50),
    figure("moving all to a section", moveMs, 50),
    figure("opening the incident", openMs, 250),
    figure("merging it", mergeMs, 2000),
  ];
}
