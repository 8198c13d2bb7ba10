import { mkdtemp, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { zipSync } from "fflate";
import { run } from "./programs.ts";

export const crsOf = (code) => ({ type: "name", properties: { name: `urn:ogc:def:crs:EPSG::${code}` } });

/** Each row has its properties and perhaps a `geometry`. */
export const geoJson = (rows, more) =>
  JSON.stringify({
    type: "FeatureCollection",
    ...more,
    features: rows.map(({ geometry = null, ...properties }) => ({ type: "Feature", properties, geometry })),
  });

export const zipOf = (files) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([name, content]) => [name, Buffer.from(content)]))),
  );

/** Has GDAL save GeoJSON layers in the format of `ending`, as a GIS department would. Several files come as a zip. */
export async function savedByGdal(layers, ending, ...flags) {
  const folder = await mkdtemp(join(tmpdir(), "gripboard-test-"));
  try {
    const source = join(folder, "source.json");
    for (const [index, [name, content]] of Object.entries(layers).entries()) {
      await writeFile(source, content);
      const target = join(folder, `saved.${ending}`);
      await run("ogr2ogr", [...(index > 0 ? ["-update"] : []), "-nln", name, ...flags, target, source]);
    }
    await rm(source);
    const files = await Promise.all(
      (await readdir(folder)).map(async (name) => [name, await readFile(join(folder, name))]),
    );
    return files.length === 1 ? files[0][1] : zipOf(Object.fromEntries(files));
  } finally {
    await rm(folder, { recursive: true });
  }
}
