/* The baselines for the fixes benchmark: Express doing nothing, and Express with one transaction for each fix. */
import express from "express";
import pg from "pg";

const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL, max: 10 });
await pool.query(`create table plain_positions (like positions including all);
  create table plain_current (like current_positions including all)`);

/** One prepared statement is the cheapest transaction. It has no sign-in, validation or foreign key. */
const STORE = `with stored as (
    insert into plain_positions values ($1, to_timestamp($2::float8 / 1000), now(), st_point($3, $4, 4326), $5, $6)
    on conflict do nothing returning *
  )
  insert into plain_current as held select * from stored
  on conflict (team_id) do update set (observed_at, recorded_at, location, heading_deg, speed_m_per_s) =
    (excluded.observed_at, excluded.recorded_at, excluded.location, excluded.heading_deg, excluded.speed_m_per_s)
  where excluded.observed_at > held.observed_at`;

const app = express().set("etag", false);
app.get("/nothing/:team", (_request, response) => response.json({}));
app.get("/transaction/:team", async ({ params, query }, response) => {
  const values = [params.team, query.timestamp, query.lon, query.lat, query.bearing, query.speed];
  await pool.query({ name: "store", text: STORE, values });
  response.json({});
});

const server = app.listen(0, "127.0.0.1", () => {
  const address = server.address();
  console.log(`running at http://127.0.0.1:${typeof address === "object" && address?.port}`);
});
