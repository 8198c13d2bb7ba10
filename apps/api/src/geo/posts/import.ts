import { pointAt } from "@gripboard/contract";
import { readPosts } from "@gripboard/formats";
import { sideNamed } from "@gripboard/geocoding";
import { type Db, rowsOf } from "../../platform/database/sql.ts";
import type { Imported, ImportJob } from "../../platform/imports/job.ts";

const ROWS_PER_INSERT = 5000;

type Row = { road: string; km: number; side: string | null; letter: string | null; lon: number; lat: number };

const keyOf = ({ road, km, side, letter, lon, lat }: Row) => [road, km, side, letter, lon, lat].join();

async function replacePosts(db: Db, roads: string[], rows: Row[]): Promise<void> {
  await db.raw("delete from imported_posts where road = any(:roads)", { roads });
  for (let start = 0; start < rows.length; start += ROWS_PER_INSERT)
    await db.raw(
      `insert into imported_posts (road, km, side, letter, location)
       select road, km, side, letter, st_point(lon, lat, 4326)
       from json_to_recordset(:rows) as given (road text, km float8, side text, letter text, lon float8, lat float8)`,
      { rows: JSON.stringify(rows.slice(start, start + ROWS_PER_INSERT)) },
    );
}

/** A file replaces all posts of the roads that it has, since posts move and go when a road is rebuilt. */
export async function importPosts(job: ImportJob): Promise<Imported> {
  const posts = await readPosts(await job.file(), job.readContext);
  const roads = [...new Set(posts.map(({ road }) => road))];
  const stored = await rowsOf<Row>(
    job.services.db,
    "select road, km, side, letter, st_x(location) as lon, st_y(location) as lat from imported_posts where road = any(:roads)",
    { roads },
  );
  const storedKeys = new Set(stored.map(keyOf));

  const rows = posts.map(({ row, location, side, ...post }) => {
    const given = { ...post, side: side && sideNamed(side), lon: location[0], lat: location[1] };
    const label = [given.road, given.side, given.km.toFixed(1), given.letter].filter(Boolean).join(" ");
    job.addRow({ row, label, outcome: storedKeys.has(keyOf(given)) ? "same" : "new", geometry: pointAt(location) });
    return given;
  });
  const summary = job.summary("post");
  if (!job.options.dryRun && (summary.imported > 0 || stored.length !== rows.length))
    await job.finish(
      (tx) => tx.audit("posts.imported", 0, { count: rows.length }),
      (transaction) => replacePosts(transaction, roads, rows),
    );
  return summary;
}
