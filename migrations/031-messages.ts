import { sqlMigration } from "./sql-migration.ts";

// As for signals, nothing here has a foreign key to a team or an incident, whose check would wait for a locked row.
export default sqlMigration(`
  create table messages (
    id integer generated always as identity primary key,
    incident_id integer,
    kind text not null,
    urgent boolean not null,
    text text not null,
    author text,
    from_team_id integer,
    from_call_sign text,
    team_ids jsonb not null,
    sent_at timestamptz not null,
    lapses_at timestamptz not null,
    settled_at timestamptz
  );
  create index on messages (incident_id, lapses_at);
  create index on messages (from_team_id, id) where from_team_id is not null;

  create table receipts (
    id integer generated always as identity primary key,
    incident_id integer,
    message_id integer not null references messages,
    team_id integer not null,
    call_sign text not null,
    sent_at timestamptz not null,
    lapses_at timestamptz not null,
    acknowledged_at timestamptz,
    unique (message_id, team_id)
  );
  create index on receipts (incident_id, lapses_at);
  create index on receipts (team_id, message_id);

  alter table reports add unread boolean not null default false;
`);
