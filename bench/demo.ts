import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Figure, round } from "./measure.ts";
import { startProgram } from "./site.ts";

export async function demo(): Promise<Figure[]> {
  const folder = await mkdtemp(join(tmpdir(), "gripboard-bench-"));
  const figures: Figure[] = [];
  for (const [which, limit] of Object.entries({ first: 45, second: 10 })) {
    const startMs = performance.now();
    const { stop } = await startProgram(["dist/gripboard.js", "demo"], { GRIPBOARD_DATA: folder });
    const seconds = (performance.now() - startMs) / 1000;
    figures.push({
      work: `The demo's ${which} start`,
      measured: `${round(seconds)} s`,
      target: `${limit} s`,
      holds: seconds <= limit,
    });
    await stop();
  }
  await rm(folder, { recursive: true });
  return figures;
}
