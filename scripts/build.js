/* Bundles the command, the workspace packages, the migrations and the web app into dist/. */
import { readFileSync, rmSync } from "node:fs";
import { build as bundle } from "esbuild";
import { build as buildWeb } from "vite";

const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));

rmSync("dist", { recursive: true, force: true });

await bundle({
  entryPoints: {
    gripboard: "apps/api/src/cli/main.ts",
    "embedded-engine": "apps/api/src/database/embedded-engine.ts",
  },
  outdir: "dist",
  bundle: true,
  platform: "node",
  target: "node20",
  format: "esm",
  external: Object.keys(dependencies),
  banner: { js: "#!/usr/bin/env node" },
});

await buildWeb({ configFile: "apps/web/vite.config.ts", logLevel: "warn" });
