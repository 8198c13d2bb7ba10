import { ApiError, IMPORT_KINDS } from "@gripboard/contract";
import { Argument, Command } from "commander";
import manifest from "../../../../package.json" with { type: "json" };
import { readConfig } from "../config.ts";
import { OperatorError } from "../operator-error.ts";
import { demo } from "./demo.ts";
import { backup, importFile, restore } from "./files.ts";
import { serve } from "./serve.ts";

const config = () => readConfig(process.env);

const program = new Command("gripboard").description(manifest.description).version(manifest.version);

program
  .command("demo")
  .description("run an exercise with simulated callers and crews, apart from any real data")
  .option("--osm <file>", "use this OpenStreetMap extract in place of the fictional town")
  .action((flags) => demo(config(), flags));

program
  .command("serve")
  .description("run the real thing, on DATABASE_URL or else on the embedded database")
  .action(() => serve(config()));

program
  .command("import")
  .description("import a file")
  .addArgument(new Argument("<kind>", "what the file holds").choices(IMPORT_KINDS))
  .argument(
    "<file>",
    "for a map: .osm.pbf, .osm or Overpass JSON; for tracks: a table with a team column; for plans: GeoJSON; for places: CSV, JSON or GeoJSON; for others: CSV",
  )
  .option("--name <name>", "the extract's name; an import replaces the one of its name")
  .option("--bbox <west,south,east,north>", "keep only what touches this box")
  .option("--time-zone <zone>", "for calls: the zone of times that name none")
  .option("--type <type>", "for places: the type of those whose row names none")
  .option("--service <service>", "for stations: the service of those whose row names none")
  .option("--dry-run", "count what the file holds, and store nothing")
  .action((kind, file, flags) => importFile(config(), kind, file, flags));

program
  .command("backup")
  .description("write a consistent copy of all data, also while the server runs")
  .argument("<file>")
  .action((file) => backup(config(), file));

program
  .command("restore")
  .description("fill an empty database from a backup")
  .argument("<file>")
  .action((file) => restore(config(), file));

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof OperatorError || error instanceof ApiError)) throw error;
  program.error(error.message);
}
