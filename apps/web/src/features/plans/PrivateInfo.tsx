import type { Plan } from "@gripboard/contract";
import { Button, Code, Group, Textarea, TextInput } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useCommand } from "../../server/useCommand.ts";
import { useRead } from "../../server/useRead.ts";
import { useRoleAllows } from "../../session/session.ts";
import { CommandForm } from "../../ui/CommandForm.tsx";
import { DialogButton } from "../../ui/DialogButton.tsx";
import { Facts } from "../../ui/Facts.tsx";
import { joinDetails } from "../../ui/format.ts";
import { ListField } from "../../ui/ListField.tsx";
import { ErrorAlert, Loaded } from "../../ui/Loaded.tsx";
import { Collapsible, Hint, Row, Rows, Section } from "../../ui/Section.tsx";
import { useTimeFormat } from "../../ui/time.tsx";
import { useForm } from "../../ui/useForm.ts";

/**
 * Private information is usually a flat object of strings, which is shown as rows. Any other JSON is shown and edited
 * as text.
 */
function pairsIn(info: unknown): [string, string][] | undefined {
  const entries = typeof info === "object" && info && !Array.isArray(info) ? Object.entries(info) : undefined;
  return entries?.every(([, value]) => typeof value === "string") ? entries : undefined;
}

/** A plan's private information. It is fetched only on request, and never stored in a draft, a cache or on a phone. */
export function PrivateInfo({ plan: { id, hasPrivateInfo }, editable }: { plan: Plan; editable?: boolean }) {
  const { t } = useTranslation();
  const [revealed, setRevealed] = useState<{ privateInfo: unknown }>();
  const reveal = useCommand("getPrivateInfo", { inlineError: true, onDone: setRevealed });
  if (!useRoleAllows("report") || !(hasPrivateInfo || editable)) return null;
  const flat = pairsIn(revealed?.privateInfo);
  const tools = (
    <>
      {editable && (revealed || !hasPrivateInfo) && (
        <DialogButton label={t("common.edit")} title={`${t("common.edit")}: ${t("plans.private.title")}`}>
          {(close) => (
            <PrivateForm
              id={id}
              info={revealed?.privateInfo ?? {}}
              onSent={() => setRevealed(undefined)}
              onClose={close}
            />
          )}
        </DialogButton>
      )}
      {hasPrivateInfo && (
        <Button
          size="compact-sm"
          variant="default"
          loading={reveal.busy}
          onClick={() => (revealed ? setRevealed(undefined) : reveal.send({ params: { id } }))}
        >
          {t(revealed ? "plans.private.hide" : "plans.private.show")}
        </Button>
      )}
    </>
  );
  return (
    <Section title={t("plans.private.title")} tools={tools}>
      <ErrorAlert error={reveal.error} />
      {!revealed && <Hint>{t(hasPrivateInfo ? "plans.private.hint" : "plans.private.none")}</Hint>}
      {revealed && (flat ? <Facts facts={flat} /> : <Code block>{JSON.stringify(revealed.privateInfo, null, 2)}</Code>)}
      {editable && hasPrivateInfo && (
        <Collapsible title={t("plans.private.looks")}>
          <AccessLog key={String(Boolean(revealed))} id={id} />
        </Collapsible>
      )}
    </Section>
  );
}

function AccessLog({ id }: Pick<Plan, "id">) {
  const { t } = useTranslation();
  const { compactTimeWithSeconds } = useTimeFormat();
  return (
    <Loaded query={useRead("listPrivateLooks", { params: { id } })}>
      {({ items }) => (
        <Rows>
          {items.map(({ seq, actor, at, changed }) => (
            <Row
              key={seq}
              title={actor}
              aside={joinDetails(
                t(changed ? "plans.private.changed" : "plans.private.looked"),
                compactTimeWithSeconds(at),
              )}
            />
          ))}
        </Rows>
      )}
    </Loaded>
  );
}

function parseJson(json: string): unknown {
  try {
    return JSON.parse(json.trim() || "null");
  } catch {
    return undefined;
  }
}

function PrivateForm({ id, info, onSent, onClose }: { id: number; info: unknown; onSent(): void; onClose(): void }) {
  const { t } = useTranslation();
  const flat = pairsIn(info);
  const blank = { name: "", value: "" };
  const stored = (flat ?? []).map(([name, value]) => ({ name, value }));
  const shown = {
    rows: stored.length > 0 ? stored : [{ ...blank, name: t("plans.private.example") }],
    json: JSON.stringify(info, null, 2),
  };
  const form = useForm(null, shown, { isEdit: true, onDone: onClose });
  const { rows, json } = form.values;
  const privateInfo = flat
    ? rows.length > 0
      ? Object.fromEntries(rows.map(({ name, value }) => [name, value]))
      : null
    : parseJson(json);
  const withValidity = (error: string | false) => (input: { setCustomValidity(error: string): void } | null) =>
    input?.setCustomValidity(error || "");
  return (
    <CommandForm
      route="editPlan"
      timeLabel={false}
      request={() => ({ params: { id }, body: { privateInfo } })}
      onSent={onSent}
      form={form}
    >
      {flat ? (
        <ListField
          label={t("plans.private.title")}
          addLabel={t("common.add")}
          blank={blank}
          items={rows}
          onChange={form.choice("rows").onChange}
        >
          {(row, edit) => (
            <Group gap="xs" grow>
              <TextInput
                ref={withValidity(rows.filter(({ name }) => name === row.name).length > 1 && t("plans.private.twice"))}
                aria-label={t("fields.name")}
                placeholder={t("fields.name")}
                value={row.name}
                onChange={({ target }) => edit({ name: target.value })}
                required
              />
              <TextInput
                aria-label={t("plans.private.value")}
                placeholder={t("plans.private.value")}
                value={row.value}
                onChange={({ target }) => edit({ value: target.value })}
                autoComplete="off"
                required
              />
            </Group>
          )}
        </ListField>
      ) : (
        <Textarea
          ref={withValidity(privateInfo === undefined && t("plans.private.notJson"))}
          label="JSON"
          {...form.text("json")}
          autosize
        />
      )}
    </CommandForm>
  );
}
