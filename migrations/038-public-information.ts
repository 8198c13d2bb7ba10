import { samples } from "./incident-tables.ts";
import { sqlMigration } from "./sql-migration.ts";

export default sqlMigration(`
  ${samples("press_lines", "text text not null, approved_at timestamptz, approved_by text")}

  -- The defaults are what every earlier alert was published with
  alter table alerts
    add sender_name text,
    add category text not null default 'CBRNE',
    add event text,
    add severity text not null default 'Severe';
`);
