import { existsSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { gunzipSync, gzipSync } from "node:zlib";
import type { Extension } from "@electric-sql/pglite";
import { postgis } from "@electric-sql/pglite-postgis";
import { createTar, parseTar } from "nanotar";

const UNUSED = /raster|topology|tiger|sfcgal|unpackaged|\/contrib\//;

/**
 * PostGIS without the parts that Gripboard doesn't use. PGlite compiles and keeps all that a bundle holds, so these
 * would cost 300 MB of memory and a third of the start. The smaller bundle is made once, and kept beside the database.
 */
export const postgisWithoutExtras = (databaseFolder: string): Extension => ({
  name: postgis.name,
  async setup(engine, options) {
    const whole = await postgis.setup(engine, options);
    // The size tells one release of the bundle from the next.
    const path = `${databaseFolder}.postgis-${statSync(whole.bundlePath).size}.tar.gz`;
    if (!existsSync(path)) {
      const files = parseTar(gunzipSync(readFileSync(whole.bundlePath)));
      const used = files.filter(({ name, type }) => type === "file" && !UNUSED.test(name));
      writeFileSync(`${path}.new`, gzipSync(createTar(used), { level: 1 }), { flush: true });
      renameSync(`${path}.new`, path);
    }
    return { ...whole, bundlePath: pathToFileURL(path) };
  },
});
