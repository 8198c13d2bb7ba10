import { sqlMigration } from "./sql-migration.ts";

export default sqlMigration(`
  create table departments (
    id integer generated always as identity primary key,
    code text not null unique,
    name text not null,
    service text not null references services (code),
    safety_region text references safety_regions (code),
    location geometry(Point, 4326)
  );

  create table vehicles (
    id integer generated always as identity primary key,
    code text not null unique,
    type text not null references vehicle_types (code),
    department_id integer references departments
  );

  create table users (
    id integer generated always as identity primary key,
    username text not null,
    name text not null,
    role text not null check (role in ('viewer', 'field', 'dispatcher', 'coordinator', 'admin')),
    password_hash text,
    department_id integer references departments,
    employee_code text unique,
    disabled boolean not null default false
  );
  create unique index users_username_key on users (lower(username));

  create table credentials (
    id integer generated always as identity primary key,
    user_id integer not null references users,
    kind text not null check (kind in ('session', 'token', 'set-up', 'process')),
    secret_hash text not null unique,
    name text,
    scope text not null check (scope in ('full', 'read', 'calls')),
    created_at timestamptz not null,
    expires_at timestamptz
  );
  create index on credentials (user_id);
`);
