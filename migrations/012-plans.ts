import { sqlMigration } from "./sql-migration.ts";

export default sqlMigration(`
  create table plans (
    id integer generated always as identity primary key,
    key uuid not null unique,
    name text not null,
    type text not null references plan_types (code),
    register_id text,
    particulars text,
    most_people integer,
    most_dependent integer check (most_dependent <= most_people),
    presence jsonb not null,
    contacts jsonb not null,
    matrix_code text references matrix_codes (code),
    change_kind text not null,
    handler_id integer references users,
    finisher_id integer references users,
    status text not null check (status in ('draft', 'in-use', 'archived')),
    valid_from timestamptz,
    valid_to timestamptz check (valid_to > valid_from),
    location geometry(Point, 4326) not null,
    footprint geometry(MultiPolygon, 4326),
    updated_at timestamptz not null
  );
  create index on plans using gist ((location::geography));
  create index on plans using gist ((footprint::geography));
  create index on plans (lower(name));

  -- A table of its own, so that no query on plans can give it away
  create table plan_secrets (
    plan_id integer primary key references plans on delete cascade,
    info json not null
  );

  create table plan_items (
    id integer generated always as identity primary key,
    plan_id integer not null references plans on delete cascade,
    kind text not null check (kind in ('terrain', 'building', 'floor', 'symbol', 'substance')),
    geometry geometry(Geometry, 4326) not null,
    label text,
    floor integer check (kind <> 'floor' or floor is not null),
    register_id text,
    type text references plan_symbols (code) check ((type is not null) = (kind = 'symbol')),
    rotation_deg double precision,
    un_number text,
    gevi_code text,
    eric_card text,
    whereabouts text,
    quantity double precision check (quantity >= 0),
    unit text references stock_units (code),
    state text references stock_states (code),
    advice text,
    circles jsonb,
    check (kind <> 'substance' or geometrytype(geometry) = 'POINT')
  );
  create index on plan_items (plan_id);

  -- The one rule of what crews and dispatchers see
  create function plan_is_current(status text, valid_from timestamptz, valid_to timestamptz, at timestamptz)
    returns boolean language sql immutable
    return status = 'in-use' and coalesce(valid_from <= at, true) and coalesce(valid_to > at, true);
`);
