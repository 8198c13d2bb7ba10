import { periods } from "./incident-tables.ts";
import { sqlMigration } from "./sql-migration.ts";

export default sqlMigration(`
  alter table users
    drop constraint users_role_check,
    add check (role in ('viewer', 'field', 'dispatcher', 'coordinator', 'admin', 'partner')),
    -- Null for a user who has all services
    add services jsonb;

  create table emergency_accesses (
    id integer generated always as identity primary key,
    user_id integer not null references users,
    incident_id integer references incidents,
    call_id integer references calls,
    reason text not null,
    until timestamptz not null
  );
  create index on emergency_accesses (user_id, until);

  ${periods("invitations", "user_id integer not null references users, name text not null, parts jsonb not null, until timestamptz")}
  create index on invitations (user_id) where ended_at is null;

  alter table briefings
    add partner_id integer references users,
    add partner text,
    drop constraint briefings_part_check,
    add check (part in ('incident', 'response', 'forecast', 'measures') or (part = 'partner' and partner_id is not null));
`);
