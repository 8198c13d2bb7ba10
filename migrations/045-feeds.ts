import { sqlMigration } from "./sql-migration.ts";

export default sqlMigration(`
  create table feeds (
    id integer generated always as identity primary key,
    kind text not null,
    url text not null,
    area_codes jsonb not null,
    contact text not null,
    active boolean not null,
    due_at timestamptz,
    claimed_by text,
    claimed_until timestamptz,
    -- The ETag and Last-Modified of the last answer that was stored whole
    version jsonb,
    worked_at timestamptz,
    problem jsonb,
    reason jsonb,
    item_count integer not null default 0,
    skipped_count integer not null default 0
  );

  create table cap_messages (
    id integer generated always as identity primary key,
    feed_id integer references feeds on delete cascade,
    -- The link and stamp of its entry, by which it is known without fetching it again
    source text,
    identifier text not null,
    message jsonb not null,
    -- One that its feed no longer lists is kept for a while, since it still replaces others
    dropped_at timestamptz
  );
  create unique index on cap_messages (coalesce(feed_id, 0), identifier);

  create table warnings (
    id integer generated always as identity primary key,
    identifier text not null,
    sender text not null,
    sender_name text,
    level text not null,
    headline text not null,
    description text,
    instruction text,
    translations jsonb not null,
    area_name text,
    geometry geometry(Geometry, 4326),
    started_at timestamptz not null,
    onset_at timestamptz,
    ends_at timestamptz,
    removed_at timestamptz
  );
  create index on warnings (id) where removed_at is null;

  create table feed_closures (
    id integer generated always as identity primary key,
    feed_id integer references feeds on delete set null,
    key text not null,
    -- Null once the feed no longer lists it
    closure jsonb,
    -- Its drawing while it is in force, and the fields that the feed last gave that drawing
    drawing_id integer references drawings,
    drawn jsonb,
    due_at timestamptz,
    unique (feed_id, key)
  );
  create index on feed_closures (due_at);
  alter table drawings add is_from_feed boolean not null default false;

  create table forecasts (
    feed_id integer not null references feeds on delete cascade,
    place text not null,
    forecast jsonb not null,
    version jsonb,
    expires_at timestamptz not null,
    primary key (feed_id, place)
  );
  alter table weather add is_model boolean not null default false, add shift jsonb;
`);
