import type { Plan } from "@gripboard/contract";
import { Button, Code, Group, Textarea, TextInput } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useCommand } from "../../server/useCommand.ts";
import { useRead } from "../../server/useRead.ts";
import { useRole } from "../../session/session.ts";
import { CommandForm } from "../../ui/CommandForm.tsx";
import { Facts } from "../../ui/Facts.tsx";
import { dotted } from "../../ui/format.ts";
import { ListField } from "../../ui/ListField.tsx";
import { Failure, Loaded } from "../../ui/Loaded.tsx";
import { Opener } from "../../ui/Opener.tsx";
import { Folded, Hint, Row, Rows, Section } from "../../ui/Section.tsx";
import { useTimeFormat } from "../../ui/time.tsx";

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
  const [seen, setSeen] = useState<{ privateInfo: unknown }>();
  const look = useCommand("getPrivateInfo", { quiet: true, onDone: setSeen });
  if (!useRole("report") || !(hasPrivateInfo || editable)) return null;
  const flat = pairsIn(seen?.privateInfo);
  const tools = (
    <>
      {editable && (seen || !hasPrivateInfo) && (
        <Opener label={t("common.edit")} title={`${t("common.edit")}: ${t("plans.private.title")}`}>
          {(close) => (
            <PrivateForm id={id} info={seen?.privateInfo ?? {}} onSent={() => setSeen(undefined)} onClose={close} />
          )}
        </Opener>
      )}
      {hasPrivateInfo && (
        <Button
          size="compact-sm"
          variant="default"
          loading={look.busy}
          onClick={() => (seen ? setSeen(undefined) : look.send({ params: { id } }))}
        >
          {t(seen ? "plans.private.hide" : "plans.private.show")}
        </Button>
      )}
    </>
  );
  return (
    <Section title={t("plans.private.title")} tools={tools}>
      <Failure error={look.error} />
      {!seen && <Hint>{t(hasPrivateInfo ? "plans.private.hint" : "plans.private.none")}</Hint>}
      {seen && (flat ? <Facts facts={flat} /> : <Code block>{JSON.stringify(seen.privateInfo, null, 2)}</Code>)}
      {editable && hasPrivateInfo && (
        <Folded title={t("plans.private.looks")}>
          <Looks key={String(Boolean(seen))} id={id} />
        </Folded>
      )}
    </Section>
  );
}

function Looks({ id }: Pick<Plan, "id">) {
  const { t } = useTranslation();
  const { second } = useTimeFormat();
  return (
    <Loaded query={useRead("listPrivateLooks", { params: { id } })}>
      {({ items }) => (
        <Rows>
          {items.map(({ seq, actor, at, changed }) => (
            <Row
              key={seq}
              title={actor}
              aside={dotted(t(changed ? "plans.private.changed" : "plans.private.looked"), second(at))}
            />
          ))}
        </Rows>
      )}
    </Loaded>
  );
}

function parsed(json: string): unknown {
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
  const [rows, setRows] = useState(stored.length > 0 ? stored : [{ ...blank, name: t("plans.private.example") }]);
  const [json, setJson] = useState(JSON.stringify(info, null, 2));
  const privateInfo = flat
    ? rows.length > 0
      ? Object.fromEntries(rows.map(({ name, value }) => [name, value]))
      : null
    : parsed(json);
  const refuse = (fault: string | false) => (input: { setCustomValidity(fault: string): void } | null) =>
    input?.setCustomValidity(fault || "");
  return (
    <CommandForm
      route="editPlan"
      when={false}
      request={() => ({ params: { id }, body: { privateInfo } })}
      onSent={onSent}
      onDone={onClose}
    >
      {flat ? (
        <ListField
          label={t("plans.private.title")}
          addLabel={t("common.add")}
          blank={blank}
          items={rows}
          onChange={setRows}
        >
          {(row, edit) => (
            <Group gap="xs" grow>
              <TextInput
                ref={refuse(rows.filter(({ name }) => name === row.name).length > 1 && t("plans.private.twice"))}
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
          ref={refuse(privateInfo === undefined && t("plans.private.notJson"))}
          label="JSON"
          value={json}
          onChange={({ target }) => setJson(target.value)}
          autosize
        />
      )}
    </CommandForm>
  );
}
