import { type Id, type Scope, scope } from "@gripboard/contract";
import { Button, TextInput } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { api, refresh } from "../../server/api.ts";
import { useUsers } from "../../server/directory.ts";
import { useCommand } from "../../server/useCommand.ts";
import { useWholeList } from "../../server/useRead.ts";
import { type Confirmation, ConfirmDialog } from "../../ui/ConfirmDialog.tsx";
import { Form } from "../../ui/Form.tsx";
import { RecordTable } from "../../ui/RecordTable.tsx";
import { SelectField } from "../../ui/SelectField.tsx";
import { ShownOnce } from "../../ui/ShownOnce.tsx";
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
        form={(close) => <TokenForm onClose={close} />}
      />
      <ConfirmDialog confirmation={confirmation} onClose={() => setConfirmation(null)} />
    </>
  );
}

function TokenForm({ onClose }: { onClose(): void }) {
  const { t } = useTranslation();
  const form = useForm<{ name: string; scope: Scope }>("token", {
    name: "",
    scope: "read",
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
      onSubmit={() => create.send({ body: values })}
      onCancel={onClose}
    >
      <TextInput label={t("fields.name")} {...text("name")} required data-autofocus />
      <SelectField
        label={t("tokens.scope")}
        data={scope.options.map((value) => ({ value, label: t(`tokens.scopes.${value}`) }))}
        {...choice("scope")}
        allowDeselect={false}
      />
    </Form>
  );
}
