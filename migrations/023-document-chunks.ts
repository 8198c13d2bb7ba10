import { sqlMigration } from "./sql-migration.ts";

export default sqlMigration(`
  create table document_chunks (
    document_id integer not null references documents on delete cascade,
    position integer not null,
    content bytea not null,
    primary key (document_id, position)
  );
  -- Most documents are compressed already
  alter table document_chunks alter content set storage external;

  insert into document_chunks
  select id, position, substring(whole from position * 262144 + 1 for 262144)
  from (select id, content || ''::bytea as whole from documents offset 0) unpacked,
       generate_series(0, (length(whole) - 1) / 262144) as position;

  alter table documents drop content, add uploaded_at timestamptz not null default now();
`);
