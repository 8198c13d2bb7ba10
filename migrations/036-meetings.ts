import { part } from "./incident-tables.ts";
import { sqlMigration } from "./sql-migration.ts";

export default sqlMigration(`
  ${part("meetings", "team text not null, planned_at timestamptz, held_at timestamptz, ended_at timestamptz, attendees text not null")}
  alter table notes add meeting_id integer references meetings deferrable, add team text;

  -- A site may have deleted a standard type or function, so these columns have no foreign key
  create table checklist_items (
    id integer generated always as identity primary key,
    code text not null unique,
    labels jsonb not null check (jsonb_exists(labels, 'en')),
    parent_code text references checklist_items (code) deferrable,
    sort_order integer not null,
    active boolean not null default true,
    disaster_type text,
    grip_level text,
    function_code text,
    due_seconds integer
  );

  ${part(
    "tasks",
    `title text not null, owner_id integer references users, function_code text,
    department_id integer references departments, due_at timestamptz, state text not null,
    decision_id integer references notes, meeting_id integer references meetings, checklist_item text,
    created_at timestamptz not null, finished_at timestamptz, reminded_at timestamptz`,
  )}
  create index on tasks (due_at) where state = 'open';

  alter table pages add task_id integer references tasks deferrable;
`);
