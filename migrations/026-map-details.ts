import { sqlMigration } from "./sql-migration.ts";

const partOfMap = (table: string, columns: string) => `
  create table ${table} (
    id bigint generated always as identity primary key,
    map_id integer not null references maps,
    ${columns}
  );
  create index on ${table} (map_id, id);`;

const POST = "km double precision not null, side text, location geometry(Point, 4326) not null";

export default sqlMigration(`
  -- A map that was imported before has none of what follows
  alter table maps add has_details boolean not null default false;

  alter table roads
    add way_id bigint,
    add road_numbers text[] not null default '{}',
    add level smallint not null default 0,
    add structure text check (structure in ('bridge', 'tunnel', 'ferry')),
    add speed_km_per_h real,
    add max_height_m real,
    add max_width_m real,
    add max_weight_t real;

  -- One name on each line
  alter table map_shapes add other_names text;
  alter table landmarks add other_names text;
  alter table districts add other_names text;
  alter table map_places add other_names text, add has_emergency_department boolean;

  ${partOfMap("address_lines", "geometry geometry(LineString, 4326) not null")}
  create index on address_lines using gist (geometry);

  ${partOfMap(
    "turn_restrictions",
    "is_only boolean not null, from_way_id bigint not null, via_node_id bigint, via_way_ids bigint[] not null, to_way_id bigint not null",
  )}

  ${partOfMap("road_exits", "number text not null, name text, location geometry(Point, 4326) not null")}
  create index on road_exits (number);

  ${partOfMap("map_posts", `road text, ${POST}`)}
  create index on map_posts (road, km);
  create index on map_posts using gist (location);

  create table imported_posts (id bigint generated always as identity primary key, road text not null, letter text, ${POST});
  create index on imported_posts (road, km);
  create index on imported_posts using gist (location);
`);
