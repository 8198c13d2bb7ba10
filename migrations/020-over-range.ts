import { sqlMigration } from "./sql-migration.ts";

export default sqlMigration("alter table measurements add over_range jsonb not null default '[]';");
