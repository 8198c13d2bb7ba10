import { sqlMigration } from "./sql-migration.ts";

export default sqlMigration(`
  -- Nothing reads these indexes, and only an import writes these tables. Each took its share of every imported row
  drop index roads_name_idx, addresses_postcode_idx;
  alter table roads drop constraint roads_map_id_fkey;
  alter table map_shapes drop constraint map_shapes_map_id_fkey;
  alter table addresses drop constraint addresses_map_id_fkey;

  -- What is worked out from the maps, so that a server need only load it. It is whole once its size is known
  create table snapshots (
    id integer generated always as identity primary key,
    name text not null,
    version text not null,
    bytes bigint
  );

  create table snapshot_chunks (
    snapshot_id integer not null references snapshots on delete cascade,
    position integer not null,
    content bytea not null,
    primary key (snapshot_id, position)
  );
  alter table snapshot_chunks alter content set storage external;

  create table wide_tiles (
    version text not null,
    z integer not null,
    x integer not null,
    y integer not null,
    content bytea not null,
    primary key (version, z, x, y)
  );
  alter table wide_tiles alter content set storage external;
`);
