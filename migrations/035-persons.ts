import { part, samples } from "./incident-tables.ts";
import { sqlMigration } from "./sql-migration.ts";

export default sqlMigration(`
  ${part(
    "persons",
    `tag text, name text, place text, triage text, whereabouts text not null,
    centre_id integer references centres, assignment_id integer references assignments, hospital_id integer,
    joined_to_id integer references persons deferrable, entered_by_id integer, registered_at timestamptz not null`,
  )}
  create index on persons (assignment_id) where assignment_id is not null;

  ${samples("hospital_offers", "hospital_id integer not null, name text not null, places jsonb not null")}

  alter table centres add follows_register boolean not null default false;
`);
