import { sqlMigration } from "./sql-migration.ts";

export default sqlMigration(`
  alter table users
    add is_system boolean not null default false,
    add sign_on_subject text unique,
    -- Null until the first sign-in with that subject
    add sign_on_issuer text;

  create table second_factors (
    user_id integer primary key references users on delete cascade,
    secret text not null,
    is_confirmed boolean not null default false,
    -- The 30-second step of the last code that was accepted, so that none works twice
    last_step bigint not null default 0,
    recovery_hashes jsonb not null default '[]'
  );

  alter table credentials
    add address text,
    add browser text,
    add must_enrol boolean not null default false,
    add by_provider boolean not null default false,
    add provider_session text;

  alter table settings add second_factor_roles jsonb not null default '[]';
`);
