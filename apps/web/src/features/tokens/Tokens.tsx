import { type Id, type Instant, type Scope, scope, type User } from "@gripboard/contract";
import { Button, TextInput } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { serverNowMs } from "../../live/store.ts";
import { api, refresh } from "../../server/api.ts";
import { useUsers } from "../../server/directory.ts";
import { useCommand } from "../../server/useCommand.ts";
import { useWholeList } from "../../server/useRead.ts";
import { type Confirmation, ConfirmDialog } from "../../ui/ConfirmDialog.tsx";
import { Form } from "../../ui/Form.tsx";
import { joinDetails } from "../../ui/format.ts";
import { RecordTable } from "../../ui/RecordTable.tsx";
import { SelectField } from "../../ui/SelectField.tsx";
import { ShownOnce } from "../../ui/ShownOnce.tsx";
import { TimeField } from "../../ui/TimeField.tsx";
import { useTimeFormat } from "../../ui/time.tsx";
import { useForm } from "../../ui/useForm.ts";

export const AllTokens = () => <Tokens all />;

export function Tokens({ all = false }) {
  const { t } = useTranslation();
  const { dayAndTime } = useTimeFormat();
  const tokens = useWholeList(
    "listTokens",
    (query) => api.call("listTokens", { query: { ...query, all: String(all) } }),
    String(all),
  );
  const users = useUsers(all).data;
  const owner = {
    label: t("audit.user"),
    cell: ({ userId }: { userId: Id }) => users?.find(({ id }) => id === userId)?.name,
  };
  const revoke = useCommand("revokeToken", { onDone: () => refresh("listTokens") });
  const [confirmation, setConfirmation] = useState<Confirmation | null>(null);

  const askToRevoke = (id: number, name: string) =>
    setConfirmation({
      title: t("tokens.revokeQuestion", { name }),
      consequence: t("tokens.revokeConsequence"),
      confirmLabel: t("tokens.revoke"),
      onConfirm: () => revoke.send({ params: { id } }),
    });

  return (
    <>
      <RecordTable
        query={tokens}
        columns={[
          { label: t("fields.name"), cell: ({ name }) => name },
          ...(all ? [owner] : []),
          { label: t("tokens.scope"), cell: (token) => t(`tokens.scopes.${token.scope}`) },
          { label: t("tokens.created"), cell: ({ createdAt }) => dayAndTime(createdAt) },
          {
            label: t("fields.expiresAt"),
            cell: ({ expiresAt }) =>
              expiresAt &&
              joinDetails(dayAndTime(expiresAt), Date.parse(expiresAt) <= serverNowMs() && t("tokens.expired")),
          },
          {
            label: t("tokens.revoke"),
            unlabelled: true,
            cell: ({ id, name }) => (
              <Button size="compact-sm" variant="subtle" onClick={() => askToRevoke(id, name)}>
                {t("tokens.revoke")}
              </Button>
            ),
          },
        ]}
        empty={t(all ? "tokens.noneAtAll" : "tokens.none")}
        addLabel={t("tokens.add")}
        form={(close) => <TokenForm systems={users?.filter(({ isSystem }) => isSystem) ?? []} onClose={close} />}
      />
      <ConfirmDialog confirmation={confirmation} onClose={() => setConfirmation(null)} />
    </>
  );
}

function TokenForm({ systems, onClose }: { systems: User[]; onClose(): void }) {
  const { t } = useTranslation();
  const form = useForm<{ name: string; scope: Scope; expiresAt: Instant | null; userId: Id | null }>("token", {
    name: "",
    scope: "read",
    expiresAt: null,
    userId: null,
  });
  const { values, text, choice } = form;
  const [secret, setSecret] = useState<string>();
  const create = useCommand("createToken", {
    inlineError: true,
    onDone({ token }) {
      form.done();
      setSecret(token);
      refresh("listTokens");
    },
  });

  if (secret) return <ShownOnce hint={t("tokens.shownOnce")} secret={secret} onClose={onClose} />;
  return (
    <Form
      form={form}
      command={create}
      submitLabel={t("common.add")}
      onSubmit={() => create.send({ body: { ...values, userId: values.userId ?? undefined } })}
      onCancel={onClose}
    >
      <TextInput label={t("fields.name")} {...text("name")} required data-autofocus />
      <SelectField
        label={t("tokens.scope")}
        data={scope.options.map((value) => ({ value, label: t(`tokens.scopes.${value}`) }))}
        {...choice("scope")}
        allowDeselect={false}
      />
      {systems.length > 0 && (
        <SelectField
          label={t("tokens.actsFor")}
          placeholder={t("tokens.yourself")}
          data={systems.map(({ id, name }) => ({ value: id, label: name }))}
          {...choice("userId")}
        />
      )}
      <TimeField
        label={t("fields.expiresAt")}
        placeholder={t("tokens.never")}
        {...choice("expiresAt")}
        wholeDay="end"
      />
    </Form>
  );
}
