import { journalEvent, staffRole, type Webhook } from "@gripboard/contract";
import { Checkbox, MultiSelect, TextInput } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useCommand } from "../../../server/useCommand.ts";
import { Form } from "../../../ui/Form.tsx";
import { SelectField } from "../../../ui/SelectField.tsx";
import { ShownOnce } from "../../../ui/ShownOnce.tsx";
import { useForm } from "../../../ui/useForm.ts";

const BLANK: Pick<Webhook, "url" | "events" | "role" | "active"> = {
  url: "",
  events: [],
  role: "viewer",
  active: true,
};

export function WebhookForm({ hook, onClose }: { hook?: Webhook; onClose(): void }) {
  const { t } = useTranslation();
  const form = useForm(`webhook ${hook?.id}`, hook ?? BLANK, { isEdit: Boolean(hook), onDone: onClose });
  const { values, edits, text, choice, flag, update } = form;
  const [secret, setSecret] = useState<string>();
  const edit = useCommand("editWebhook", { inlineError: true, isEdit: true, onDone: form.done });
  const create = useCommand("createWebhook", {
    inlineError: true,
    onDone(made) {
      form.discard();
      setSecret(made.secret);
    },
  });

  if (secret) return <ShownOnce hint={t("webhooks.shownOnce")} secret={secret} onClose={onClose} />;
  return (
    <Form
      form={form}
      command={hook ? edit : create}
      submitLabel={t(hook ? "common.save" : "common.add")}
      onSubmit={() => (hook ? edit.send({ params: { id: hook.id }, body: edits }) : create.send({ body: values }))}
      onCancel={form.done}
    >
      <TextInput label={t("fields.url")} type="url" {...text("url")} required data-autofocus />
      <MultiSelect
        label={t("webhooks.events")}
        placeholder={values.events.length === 0 ? t("webhooks.allEvents") : undefined}
        data={journalEvent.options}
        value={values.events}
        onChange={(events) => update({ events })}
        searchable
      />
      <SelectField
        label={t("webhooks.role")}
        description={t("webhooks.roleHint")}
        data={staffRole.options.map((value) => ({ value, label: t(`roles.${value}`) }))}
        {...choice("role")}
        allowDeselect={false}
      />
      {hook && <Checkbox label={t("paging.on")} {...flag("active")} />}
    </Form>
  );
}
