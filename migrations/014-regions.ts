import { sqlMigration } from "./sql-migration.ts";

const BOUNDARY = "geometry geometry(Geometry, 4326) check (st_dimension(geometry) = 2 and st_isvalid(geometry))";

const liesInDivision = (table: string) => `
  alter table ${table} add division_id integer references divisions;
  create index on ${table} (division_id) where division_id is not null;`;

export default sqlMigration(`
  create table divisions (
    id integer generated always as identity primary key,
    code text unique,
    name text not null,
    parent_id integer references divisions deferrable check (parent_id <> id),
    ${BOUNDARY}
  );
  create index on divisions (parent_id);
  create index on divisions using gist (geometry);

  ${["incidents", "places", "departments"].map(liesInDivision).join("")}

  -- One with none of the three shapes is a group
  create table regions (
    id integer generated always as identity primary key,
    code text unique,
    name text not null,
    division_id integer references divisions,
    ${BOUNDARY},
    location geometry(Point, 4326),
    radius_m double precision check (radius_m > 0),
    label text,
    in_menu boolean not null default false check (label is not null or not in_menu),
    map jsonb not null default '{"view": null, "layers": null}',
    levels jsonb not null default '[]',
    strict boolean not null default false,
    parent_required boolean not null default false,
    check (num_nonnulls(division_id, geometry, location) <= 1),
    check ((location is null) = (radius_m is null))
  );

  create table region_members (
    group_id integer references regions on delete cascade,
    member_id integer references regions check (member_id <> group_id),
    primary key (group_id, member_id)
  );

  create table map_layers (
    id integer generated always as identity primary key,
    name text not null,
    url text not null,
    wms_layers text,
    credit text,
    min_zoom integer not null default 0,
    max_zoom integer not null default 19 check (max_zoom >= min_zoom),
    opacity double precision not null default 1 check (opacity between 0 and 1),
    active boolean not null default true
  );

  alter table users add map jsonb not null default '{"view": null, "layers": null}';

  -- The region that is chosen belongs to the session, and so ends with it
  alter table credentials
    add region_id integer references regions on delete set null,
    add shows_all boolean not null default false;
`);
