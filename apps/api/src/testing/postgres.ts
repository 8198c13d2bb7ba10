import pg from "pg";

export async function onServer(url, statement) {
  const client = new pg.Client(url);
  await client.connect();
  return client.query(statement).finally(() => client.end());
}

export const urlOfDatabase = (url, name) => Object.assign(new URL(url), { pathname: `/${name}` }).href;
