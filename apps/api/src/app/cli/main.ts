import { ApiError, dateOrder, IMPORT_KINDS } from "@gripboard/contract";
import { Argument, Command, Option } from "commander";
import manifest from "../../../../../package.json" with { type: "json" };
import { readConfig } from "../../platform/config.ts";
import { OperatorError } from "../../platform/operator-error.ts";
import { backup, restore } from "./backup.ts";
import { demo } from "./demo.ts";
import { importFile } from "./import.ts";
import { removeSecondFactor } from "./second-factor.ts";
import { serve } from "./serve.ts";
import { verify } from "./verify.ts";

const config = () => readConfig(process.env);

const collectValues = (value: string, earlier: string[] = []) => [...earlier, value];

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
  .argument("<file>", "for a map: .osm.pbf, .osm or Overpass JSON; for others: CSV, .xlsx, .ods, JSON or a GIS file")
  .option("--name <name>", "the extract's name; an import replaces the one of its name")
  .option("--bbox <west,south,east,north>", "keep only what touches this box")
  .option("--time-zone <zone>", "for calls and tracks: the zone of times that name none")
  .addOption(
    new Option("--date-order <order>", "for calls and tracks: how to read 01/02/2026").choices(dateOrder.options),
  )
  .option("--type <type>", "for places, vehicles and teams: the type of those whose row names none")
  .option("--service <service>", "for stations and departments: the service of those whose row names none")
  .option("--column <field=Column>", "read a field from this column, or from none; may be repeated", collectValues)
  .option("--sheet <name>", "of a workbook or a GIS file: the sheet or layer, if not the first")
  .option("--epsg <code>", "the coordinate system, if the file declares none or a wrong one")
  .option("--no-nest", "for divisions: don't put those without a parent under the one that they lie in")
  .option("--dry-run", "show the columns as understood and count the rows, and store nothing")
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

program
  .command("verify")
  .description("check the journal's chain of hashes, and name the first entry that was altered or removed")
  .option("--hash <hash>", "also check that the chain still holds this hash, from a report")
  .addOption(new Option("--backup <file>", "the same, for the hash that a backup carries").conflicts("hash"))
  .action((flags) => verify(config(), flags));

program
  .command("remove-second-factor")
  .description("let a user who has lost their second factor and recovery codes sign in with a password")
  .argument("<username>")
  .action((username) => removeSecondFactor(config(), username));

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof OperatorError || error instanceof ApiError)) throw error;
  program.error(error.message);
}
