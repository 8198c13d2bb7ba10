import { sqlMigration } from "./sql-migration.ts";

const partOfMap = (table: string, shapeColumn: string, columns: string) => `
  create table ${table} (
    id bigint generated always as identity primary key,
    map_id integer not null references maps,
    ${columns}
  );
  create index on ${table} (map_id, id);
  create index on ${table} using gist (${shapeColumn});`;

export default sqlMigration(`
  -- An import fills a row that is not in service, beside the one of the same name that is
  create table maps (
    id integer generated always as identity primary key,
    name text not null,
    in_service boolean not null default false,
    imported_at timestamptz,
    bounds double precision[],
    roads integer,
    addresses integer,
    places integer
  );
  create unique index on maps (name) where in_service;

  ${partOfMap(
    "roads",
    "geometry",
    `road_class text not null,
    name text,
    forward boolean not null,
    backward boolean not null,
    node_ids bigint[] not null,
    geometry geometry(LineString, 4326) not null`,
  )}
  create index on roads (name);

  ${partOfMap(
    "map_shapes",
    "geometry",
    `layer text not null,
    class text,
    name text,
    min_zoom smallint not null,
    geometry geometry(Geometry, 4326) not null`,
  )}
  create index map_shapes_seen_from_afar on map_shapes using gist (geometry) where min_zoom <= 11;

  ${partOfMap(
    "addresses",
    "location",
    `street text not null,
    house_number text not null,
    number integer,
    postcode text,
    city text,
    location geometry(Point, 4326) not null`,
  )}
  create index on addresses (street, number);
  create index on addresses (postcode);

  ${partOfMap("landmarks", "location", "name text not null, location geometry(Point, 4326) not null")}

  ${partOfMap(
    "districts",
    "location",
    `name text not null,
    class text not null,
    location geometry(Point, 4326) not null,
    boundary geometry(Geometry, 4326)`,
  )}
  create index on districts using gist (boundary);

  ${partOfMap(
    "map_places",
    "location",
    `source_key text not null,
    type text not null,
    service text,
    name text,
    location geometry(Point, 4326) not null`,
  )}
  create index on map_places (source_key);

  -- Places outlive an import, so that a team keeps its station. Those added by hand have no source key
  create table places (
    id integer generated always as identity primary key,
    source_key text unique,
    type text not null references place_types (code),
    service text references services (code),
    name text,
    location geometry(Point, 4326) not null,
    capacity_l_per_min integer check (capacity_l_per_min >= 0),
    note text,
    -- The fields that a person has set, which a map import leaves alone
    edited jsonb not null default '[]',
    -- It stays, so that the next import doesn't bring it back
    removed boolean not null default false
  );
  create index on places using gist (location);
  create index on places using gist ((location::geography));
  create index on places (type);
`);
