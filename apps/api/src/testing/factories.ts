export const point = (lon, lat) => ({ type: "Point", coordinates: [lon, lat] });

const SOMEWHERE = point(5, 52);

let teams = 0;

export const formTeam = (client, fields = {}) =>
  client.create("/teams", { callSign: `T-${++teams}`, type: "pump", location: SOMEWHERE, ...fields });

export const openIncident = (client, fields = {}) =>
  client.create("/incidents", { title: "A fire", location: SOMEWHERE, actions: [{ kind: "fire" }], ...fields });

/** An incident with one action, and a team that has been assigned to it. */
export async function dispatchTeam(client, { team: teamFields, ...fields } = {}) {
  const team = await formTeam(client, teamFields);
  const incident = await openIncident(client, fields);
  const [action] = incident.actions;
  const assignment = await client.create(`/actions/${action.id}/assignments`, { teamId: team.id });
  return { team, incident, action, assignment };
}

export const refusalOf = async (request) => {
  const { status, body } = await request;
  return [status, body.code];
};

/** Each corner is in thousandths of a degree from the middle of these tests' world. */
export const polygon = (...corners) => ({
  type: "Polygon",
  coordinates: [[...corners, corners[0]].map(([x, y]) => [(5000 + x) / 1000, (52_000 + y) / 1000])],
});

export const square = (size) => polygon([0, 0], [size, 0], [size, size], [0, size]);

export const errorOf = async (request) => {
  const { status, body } = await request;
  return [status, body.errors?.[0].path, body.errors?.[0].message];
};

/** A routine job for the council, as a storm brings by the hundred. */
export const openTree = (client, fields = {}) =>
  openIncident(client, {
    title: undefined,
    type: "fallen-tree",
    actions: [{ kind: "civil-defence", priority: "P3" }],
    ...fields,
  });
