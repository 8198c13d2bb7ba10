/* Bundles the command, the workspace packages, the migrations and the web app into dist/. */
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { promisify } from "node:util";
import { brotliCompress } from "node:zlib";
import { build as bundle } from "esbuild";
import { build as buildWeb } from "vite";
import { bundleServer } from "./bundle-server.js";

rmSync("dist", { recursive: true, force: true });

await bundleServer();

await buildWeb({ configFile: "apps/web/vite.config.ts", logLevel: "warn" });

// The service worker caches only the Latin fonts.
const isNonLatinFont = (name) => name.endsWith(".woff2") && !name.includes("latin");
const appFiles = readdirSync("dist/web", { recursive: true })
  .map((name) => `/${name.replaceAll("\\", "/")}`)
  .filter((name) => name.includes(".") && !isNonLatinFont(name))
  .sort();
const version = appFiles.reduce((hash, name) => hash.update(readFileSync(`dist/web${name}`)), createHash("sha256"));

// Files are compressed at build time, because the strongest compression is far too slow to do for each request.
const filesToCompress = appFiles.filter((name) => /\.(js|css)$/.test(name)).map((name) => `dist/web${name}`);
await Promise.all(
  filesToCompress.map(async (path) => writeFileSync(`${path}.br`, await promisify(brotliCompress)(readFileSync(path)))),
);

await bundle({
  entryPoints: ["apps/web/service-worker/main.ts"],
  outfile: "dist/web/service-worker.js",
  bundle: true,
  define: {
    APP_FILES: JSON.stringify(appFiles.map((name) => name.replace("index.html", ""))),
    APP_VERSION: JSON.stringify(version.digest("hex").slice(0, 12)),
  },
});
