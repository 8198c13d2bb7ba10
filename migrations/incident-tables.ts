/* The shapes that the tables of an incident's parts share. Migrations rely on them, so they never change. */

export const part = (table: string, columns: string) => `
  create table ${table} (
    id integer generated always as identity primary key,
    incident_id integer not null references incidents,
    ${columns}
  );
  create index on ${table} (incident_id);`;

export const samples = (table: string, columns: string) =>
  part(table, `author text, observed_at timestamptz not null, recorded_at timestamptz not null, ${columns}`);

export const periods = (table: string, columns: string) =>
  part(table, `started_at timestamptz not null, ended_at timestamptz check (ended_at >= started_at), ${columns}`);
