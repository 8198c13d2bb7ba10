import type { Change } from "@gripboard/contract";
import { Button, Group, NativeSelect, Stack, Textarea } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useIncidentContext } from "../../features/incidents/incident-context.ts";
import { LogLines } from "../../features/log/LogLines.tsx";
import { useLog } from "../../features/log/useLog.ts";
import { useCommand } from "../../server/useCommand.ts";
import { Empty, ErrorAlert, Loaded } from "../../ui/Loaded.tsx";
import { SearchField } from "../../ui/SearchField.tsx";
import { useForm } from "../../ui/useForm.ts";
import { useView } from "./state/useView.ts";

const about =
  (...entities: string[]) =>
  ({ entity }: Change) =>
    entities.includes(entity);

const FILTERS = {
  all: () => true,
  decisions: ({ entity, data }: Change) =>
    entity === "classification" || (entity === "note" && data.kind === "decision"),
  notes: about("note", "report", "briefing"),
  messages: about("message", "receipt", "page"),
  photos: about("photo"),
  command: about("incident", "classification", "convening", "process", "meeting", "task"),
  casualties: about("count", "centre", "occupancy", "person", "hospitalOffer"),
  resources: about("link", "action", "assignment", "signal", "section", "request"),
  map: about("area", "drawing", "weather"),
  hazmat: about("template", "measurement", "plume"),
  public: about("alert", "pressLine"),
  calls: about("call", "statement"),
};

const FILTER_NAMES = Object.keys(FILTERS).filter((name): name is keyof typeof FILTERS => name in FILTERS);

/** Removes case and accents, so that the search ignores them. */
const normalise = (text: string) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

export function LogTab() {
  const { t } = useTranslation();
  const { incident, mayDispatch } = useIncidentContext();
  const { view, updateView } = useView();
  const filter = FILTER_NAMES.find((name) => name === view.log) ?? "all";
  const [search, setSearch] = useState(view.q ?? "");
  const words = normalise(search).split(/\s+/);
  return (
    <Stack gap="xs">
      {mayDispatch && <NoteForm />}
      <Group gap="xs" wrap="nowrap">
        <SearchField
          flex={1}
          label={t("log.search")}
          value={search}
          onChange={setSearch}
          onBlur={() => updateView({ q: search })}
        />
        <NativeSelect
          aria-label={t("log.filter")}
          data={FILTER_NAMES.map((value) => ({ value, label: t(`log.filters.${value}`) }))}
          value={filter}
          onChange={({ target }) => updateView({ log: target.value })}
        />
      </Group>
      <Loaded query={useLog(incident)}>
        {(lines) => {
          const found = lines.filter(({ entry, text, source }) => {
            const whole = normalise(`${text} ${source} ${entry.actor}`);
            return FILTERS[filter](entry) && words.every((word) => whole.includes(word));
          });
          return found.length > 0 ? <LogLines lines={found} /> : <Empty>{t("common.noMatch")}</Empty>;
        }}
      </Loaded>
    </Stack>
  );
}

function NoteForm() {
  const { t } = useTranslation();
  const { incident, params } = useIncidentContext();
  const form = useForm(`note #${incident.id}`, { text: "" }, { resumes: true });
  const { values, text } = form;
  const write = useCommand("writeNote", { onDone: form.done, inlineError: true });
  const isReady = values.text.trim() !== "" && !write.busy;
  const send = (kind: "note" | "decision") => isReady && write.send({ params, body: { kind, text: values.text } });
  return (
    <Stack gap={6} data-form>
      <Textarea
        aria-label={t("notes.write")}
        placeholder={t("notes.write")}
        {...text("text")}
        onKeyDown={({ key, ctrlKey, metaKey }) => key === "Enter" && (ctrlKey || metaKey) && send("note")}
        readOnly={write.busy}
        maxLength={10_000}
        autosize
        minRows={2}
        maxRows={10}
      />
      <ErrorAlert error={write.error} />
      <Group gap={6} justify="end">
        <Button size="compact-sm" variant="default" disabled={!isReady} onClick={() => send("note")}>
          {t("notes.addNote")}
        </Button>
        <Button size="compact-sm" disabled={!isReady} onClick={() => send("decision")}>
          {t("notes.addDecision")}
        </Button>
      </Group>
    </Stack>
  );
}
