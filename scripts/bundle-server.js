import { readFileSync } from "node:fs";
import { build } from "esbuild";

/** Bundles the command, the workspace packages and the migrations into dist/. It takes under a second. */
export const bundleServer = () =>
  build({
    entryPoints: {
      gripboard: "apps/api/src/app/cli/main.ts",
      thread: "apps/api/src/app/thread.ts",
      "embedded-engine": "apps/api/src/platform/database/embedded-engine.ts",
    },
    outdir: "dist",
    bundle: true,
    platform: "node",
    target: "node20",
    format: "esm",
    external: Object.keys(JSON.parse(readFileSync("package.json", "utf8")).dependencies),
    banner: { js: "#!/usr/bin/env node" },
  });
