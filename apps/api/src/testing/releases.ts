import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";

/* What `npm run record-release` has stored of each release. */

const FOLDER = "releases";

export const RELEASES = readdirSync(FOLDER);

export const backupOf = (release) => join(FOLDER, release, "backup.gz");

export const recorded = (release, name, reviver = undefined) =>
  JSON.parse(gunzipSync(readFileSync(join(FOLDER, release, `${name}.json.gz`))), reviver);
