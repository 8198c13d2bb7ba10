import type { Mention, MentionSearch } from "@gripboard/contract";
import { MAX_MENTIONS } from "@gripboard/contract";
import { Anchor, Button, Checkbox, Group, Paper, Stack, TextInput } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { api } from "../../../server/api.ts";
import { useSession } from "../../../session/session.ts";
import { CommandForm } from "../../../ui/CommandForm.tsx";
import { DataTable } from "../../../ui/DataTable.tsx";
import { DialogButton } from "../../../ui/DialogButton.tsx";
import { saveRows } from "../../../ui/export-rows.ts";
import { Form } from "../../../ui/Form.tsx";
import { joinDetails } from "../../../ui/format.ts";
import { Notice } from "../../../ui/Notice.tsx";
import { showNotice } from "../../../ui/show-notice.ts";
import { useTimeFormat } from "../../../ui/time.tsx";
import { useForm } from "../../../ui/useForm.ts";
import { labelOfField } from "../audit/describe.ts";

const keyOf = ({ entity, id, field }: Mention) => `${entity} ${id} ${field}`;

/** One person asks what is kept about them. The name stays out of the URL and out of the browser's storage. */
export function PersonRequest() {
  const { t } = useTranslation();
  const [text, setText] = useState("");
  const [withinWords, setWithinWords] = useState(false);
  // A long journal takes a while, so this has no time limit.
  const search = useMutation({ mutationFn: (body: MentionSearch) => api.call("findMentions", { body }), gcTime: 0 });
  const { data: found, variables: asked } = search;
  return (
    <Stack gap="sm">
      <Paper withBorder p="md" maw="44rem">
        <Form
          form={null}
          command={{ busy: search.isPending, error: search.error }}
          submitLabel={t("common.search")}
          onSubmit={() => search.mutate({ text, withinWords })}
        >
          <TextInput
            label={t("mentions.text")}
            description={t("mentions.hint")}
            value={text}
            onChange={({ target }) => setText(target.value)}
            maxLength={200}
            autoComplete="off"
            required
          />
          <Checkbox
            label={t("mentions.withinWords")}
            checked={withinWords}
            onChange={({ target }) => setWithinWords(target.checked)}
          />
        </Form>
      </Paper>
      {found?.isCut && <Notice isWarning>{t("mentions.cut", { max: MAX_MENTIONS })}</Notice>}
      {found && asked && <Matches search={asked} items={found.items} onChanged={() => search.mutate(asked)} />}
    </Stack>
  );
}

function Matches({ search, items, onChanged }: { search: MentionSearch; items: Mention[]; onChanged(): void }) {
  const { t } = useTranslation();
  const { exercise } = useSession();
  const { dayAndTime } = useTimeFormat();
  const [tickedKeys, setTickedKeys] = useState<ReadonlySet<string>>(new Set());
  const ticked = items.filter((item) => tickedKeys.has(keyOf(item)));
  const placeOf = ({ entity, field }: Mention) =>
    `${t(`audit.things.${entity}`, { defaultValue: entity })}: ${labelOfField(field, t)}`;
  function tick(some: Mention[], isOn: boolean): void {
    const keys = some.map(keyOf);
    setTickedKeys(new Set(isOn ? [...tickedKeys, ...keys] : [...tickedKeys].filter((key) => !keys.includes(key))));
  }
  function save(): void {
    const rows = ticked.flatMap((item) =>
      item.texts.map((text) => ({
        values: { recordedAt: item.recordedAt, incidentId: item.incidentId, place: placeOf(item), text },
      })),
    );
    saveRows("one-person", "csv", rows, exercise);
  }
  const changeable = ticked.filter(({ underInquiry }) => !underInquiry);
  return (
    <>
      {items.length > 0 && (
        <Group gap="xs">
          <Checkbox
            mr="auto"
            ml={9}
            label={t("mentions.ticked", { ticked: ticked.length, total: items.length })}
            checked={ticked.length === items.length}
            indeterminate={ticked.length > 0 && ticked.length < items.length}
            onChange={({ target }) => tick(items, target.checked)}
          />
          <Button size="compact-sm" variant="default" disabled={ticked.length === 0} onClick={save}>
            {t("incident.export")}
          </Button>
          {(["correct", "erase"] as const).map((task) => (
            <DialogButton
              key={task}
              label={t(`mentions.${task}`)}
              title={t(`mentions.${task}`)}
              disabled={changeable.length === 0}
            >
              {(close) => (
                <ChangeForm task={task} search={search} items={changeable} onClose={close} onChanged={onChanged} />
              )}
            </DialogButton>
          ))}
        </Group>
      )}
      <DataTable
        dense
        rows={items}
        keyOf={keyOf}
        empty={t("mentions.none")}
        columns={[
          {
            label: t("mentions.where"),
            cell: (item) => (
              <Checkbox
                label={placeOf(item)}
                checked={tickedKeys.has(keyOf(item))}
                onChange={({ target }) => tick([item], target.checked)}
              />
            ),
          },
          {
            label: t("audit.things.incident"),
            cell: ({ incidentId, underInquiry }) =>
              incidentId && (
                <Anchor href={`/incidents/${incidentId}`} target="_blank" inherit>
                  {joinDetails(`#${incidentId}`, underInquiry && t("inquiry.mark"))}
                </Anchor>
              ),
          },
          { label: t("fields.when"), cell: ({ recordedAt }) => dayAndTime(recordedAt) },
          {
            label: t("mentions.says"),
            cell: ({ texts }) => (
              <div className="typed" style={{ maxWidth: "34rem" }}>
                {texts.join("\n")}
              </div>
            ),
          },
        ]}
      />
    </>
  );
}

type ChangeProps = {
  task: "correct" | "erase";
  search: MentionSearch;
  items: Mention[];
  onClose(): void;
  onChanged(): void;
};

function ChangeForm({ task, search, items, onClose, onChanged }: ChangeProps) {
  const { t } = useTranslation();
  const form = useForm(null, { reason: "", replacement: "" }, { onDone: onClose });
  const { reason, replacement } = form.values;
  const body = {
    ...search,
    reason,
    replacement: task === "correct" ? replacement : undefined,
    items: items.map(({ entity, id, field }) => ({ entity, id, field })),
  };
  return (
    <CommandForm
      route="eraseMentions"
      form={form}
      timeLabel={false}
      submitLabel={t(`mentions.${task}`)}
      request={() => ({ body })}
      onSent={({ changed }) => {
        showNotice(t("mentions.changed", { count: changed }), "done");
        onChanged();
      }}
    >
      <Notice isWarning>{t(`mentions.${task}Consequence`, { text: search.text, count: items.length })}</Notice>
      {task === "correct" && (
        <TextInput
          label={t("fields.replacement")}
          {...form.text("replacement")}
          maxLength={200}
          required
          data-autofocus
        />
      )}
      <TextInput
        label={t("emergency.reason")}
        description={t("mentions.reasonHint")}
        {...form.text("reason")}
        maxLength={500}
        required
        data-autofocus
      />
    </CommandForm>
  );
}
