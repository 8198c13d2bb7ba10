import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { normalizePath, type Plugin } from "vite";

const SOURCE = join(dirname(createRequire(import.meta.url).resolve("maplibre-gl/package.json")), "src");

const WORKER_URL = "maplibre-gl/dist/maplibre-gl-worker.mjs?worker&url";
const OWN_WORKER_URL = "\0maplibre-worker-url";

const nameOf = (moduleIds: string[]) =>
  moduleIds.some((id) => normalizePath(id).startsWith(normalizePath(SOURCE))) ? "maplibre" : "[name]";

/**
 * Builds MapLibre from its source, so that the page and the worker share one chunk. The published bundles each contain
 * that code, which adds 96 kB to the first load. The source layout is not a public API, so the version is pinned.
 */
export const sharedMapLibre = (): Plugin => ({
  name: "shared-maplibre",
  apply: "build",
  enforce: "pre",
  config: () => ({
    build: {
      rolldownOptions: { output: { chunkFileNames: ({ moduleIds }) => `assets/${nameOf(moduleIds)}-[hash].js` } },
    },
    // MapLibre's classes declare fields without a value only for their types, so those must not be emitted.
    oxc: { assumptions: { setPublicClassFields: true }, typescript: { removeClassFieldsWithoutInitializer: true } },
  }),
  resolveId(id) {
    if (id === "maplibre-gl") return join(SOURCE, "index.ts");
    return id === WORKER_URL ? OWN_WORKER_URL : null;
  },
  load(id) {
    if (id !== OWN_WORKER_URL) return null;
    const worker = this.emitFile({ type: "chunk", id: join(SOURCE, "source/worker.ts") });
    return `export default import.meta.ROLLUP_FILE_URL_${worker};`;
  },
});
