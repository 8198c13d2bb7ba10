import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";

/* What `npm run record-release` has stored of each release. */

const FOLDER = "releases";

export const RELEASES = readdirSync(FOLDER);

export const backupOf = (release) => join(FOLDER, release, "backup.gz");

const withoutLimits = (schema) =>
  JSON.parse(JSON.stringify(schema), (key, value) => (key === "maxLength" || key === "maxItems" ? undefined : value));

/** What a release got wrong, as functions that turn a recorded value into the right one. Nothing else may differ. */
const CORRECTIONS = {
  "format-1": {
    // An incident's facts had limits, beyond which whatever a further caller said was dropped.
    openapi(key, value) {
      if (key !== "properties" || !value.gripLevel || !value.hazards) return value;
      const { description, hazards, extra, vehicles, people } = value;
      return { ...value, ...withoutLimits({ description, hazards, extra, vehicles, people }) };
    },
    // A viewer was shown the file names of documents.
    answers: (key, value) =>
      key === "viewer"
        ? JSON.parse(JSON.stringify(value), (_, part) =>
            part?.kind === "document" ? { ...part, name: "Document" } : part,
          )
        : value,
  },
};

export function recorded(release, name, reviver = undefined) {
  const corrected = JSON.parse(
    gunzipSync(readFileSync(join(FOLDER, release, `${name}.json.gz`))),
    CORRECTIONS[release]?.[name],
  );
  return JSON.parse(JSON.stringify(corrected), reviver);
}
