import type { ListedPerson } from "@gripboard/contract";
import { listedPerson } from "@gripboard/contract";
import { Group, Textarea } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { api } from "../../../server/api.ts";
import { ChooseFile } from "../../../ui/ChooseFile.tsx";
import { CommandForm } from "../../../ui/CommandForm.tsx";
import { DataTable } from "../../../ui/DataTable.tsx";
import { ImportOutcome } from "../../../ui/ImportOutcome.tsx";
import { ErrorAlert } from "../../../ui/Loaded.tsx";
import { showNotice } from "../../../ui/show-notice.ts";
import { useForm } from "../../../ui/useForm.ts";

const PREVIEWED = 5;

/** A spreadsheet's cells are pasted with tabs between them. Commas are left alone, because names have them. */
const personsIn = (text: string): ListedPerson[] =>
  text.split(/\r?\n/).flatMap((line) => {
    const [name, place, tag] = line.split(/[\t;]/).map((cell) => cell.trim() || null);
    return name || tag ? { name, place, tag } : [];
  });

const asLines = (persons: ListedPerson[]): string =>
  persons
    .map(({ name, place, tag }) =>
      [name, place, tag]
        .map((cell) => cell?.replace(/[\t;\r\n]/g, " "))
        .join("\t")
        .trimEnd(),
    )
    .join("\n");

const HEADING =
  /^"?(\w+ ?)?(name|naam|bewoner|resident|client|patient|kamer(nummer|nr\.?)?|room( ?(number|no\.?))?)"?$/i;

/** A table can have a title above its headings. */
const hasHeadings = (text: string): boolean =>
  text.split(/\r?\n/, 5).some((line) => line.split(/[\t;,]/).some((cell) => HEADING.test(cell.trim())));

/** A file, or a pasted table with headings, is read by the server. Either way the user sees the lines before they are saved. */
export function PersonListForm({ onClose }: { onClose(): void }) {
  const { t } = useTranslation();
  const { params } = useIncidentContext();
  const form = useForm(`person list #${params.id}`, { text: "" }, { onDone: onClose });
  const { text } = form.values;
  const read = useMutation({
    mutationFn: (file: Blob) => api.upload("readPersonFile", {}, file),
    onSuccess: ({ persons }) => form.update({ text: [text.trimEnd(), asLines(persons)].filter(Boolean).join("\n") }),
  });
  const persons = personsIn(text);
  const tooLong = persons.findIndex((person) => !listedPerson.safeParse(person).success);
  return (
    <CommandForm
      route="addPersons"
      submitLabel={t("persons.addListed", { total: persons.length })}
      form={form}
      request={(observedAt) => ({ params, body: { persons, observedAt } })}
      onSent={(result) => showNotice(t("persons.listAdded", result), "done")}
    >
      <Textarea
        label={t("persons.list")}
        description={t("persons.listHint")}
        {...form.text("text")}
        onPaste={(event) => {
          const pasted = event.clipboardData.getData("text");
          if (!hasHeadings(pasted)) return;
          event.preventDefault();
          read.mutate(new Blob([pasted]));
        }}
        error={
          tooLong >= 0 && t("persons.tooLong", { number: tooLong + 1, name: persons[tooLong]?.name?.slice(0, 40) })
        }
        readOnly={read.isPending}
        rows={7}
        required
        data-autofocus
      />
      <Group>
        <ChooseFile variant="default" loading={read.isPending} onFile={read.mutate}>
          {t("persons.fromFile")}
        </ChooseFile>
      </Group>
      <ErrorAlert error={read.error} />
      {read.data && read.data.warnings.length > 0 && (
        <ImportOutcome
          summary={t("persons.fromFile")}
          result={{ imported: 0, skipped: 0, warnings: read.data.warnings }}
        />
      )}
      {persons.length > 0 && (
        <DataTable
          dense
          rows={persons.slice(0, PREVIEWED).map((person, line) => ({ ...person, line }))}
          keyOf={({ line }) => line}
          empty=""
          columns={[
            { label: t("fields.name"), cell: ({ name }) => name },
            { label: t("imports.fields.room"), cell: ({ place }) => place },
            { label: t("fields.tag"), cell: ({ tag }) => tag },
          ]}
        />
      )}
    </CommandForm>
  );
}
