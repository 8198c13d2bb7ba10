import type { ChannelKind, PagingSettings } from "@gripboard/contract";
import { Group, PasswordInput, Textarea, TextInput } from "@mantine/core";
import { type ComponentType, useState } from "react";
import { useTranslation } from "react-i18next";
import { CommandForm } from "../../../ui/CommandForm.tsx";
import { NumberField } from "../../../ui/NumberField.tsx";
import { SelectField } from "../../../ui/SelectField.tsx";
import { useForm } from "../../../ui/useForm.ts";

type Props = { settings: PagingSettings; hasSecret: boolean; onClose(): void };

/** A channel's settings are saved whole. Its secret is kept out of the draft, which is written to the browser's storage. */
function useChannelForm<Values extends object>(kind: ChannelKind, stored: Values, { hasSecret, onClose }: Props) {
  const { t } = useTranslation();
  const form = useForm(`paging ${kind}`, stored, { isEdit: true, onDone: onClose });
  const [secret, setSecret] = useState<string>();
  const secretField = (label: string) => (
    <PasswordInput
      label={label}
      placeholder={hasSecret ? t("paging.secretKept") : undefined}
      value={secret ?? ""}
      onChange={({ target }) => setSecret(target.value || undefined)}
      autoComplete="new-password"
    />
  );
  return { ...form, secret, secretField, shared: { form, route: "editPaging", timeLabel: false } as const };
}

function PushForm(props: Props) {
  const { t } = useTranslation();
  const { contact = "", extraServices = [] } = props.settings.push ?? {};
  const { shared, values, text } = useChannelForm("push", { contact, services: extraServices.join("\n") }, props);
  const push = { contact: values.contact, extraServices: values.services.split(/\s+/).filter(Boolean) };
  return (
    <CommandForm {...shared} request={() => ({ body: { push } })}>
      <TextInput
        label={t("paging.contact")}
        description={t("paging.contactHint")}
        type="email"
        {...text("contact")}
        required
        data-autofocus
      />
      <Textarea
        label={t("paging.extraServices")}
        description={t("paging.extraServicesHint")}
        {...text("services")}
        autosize
        minRows={2}
      />
    </CommandForm>
  );
}

function NtfyForm(props: Props) {
  const { t } = useTranslation();
  const { shared, values, text, secret, secretField } = useChannelForm(
    "ntfy",
    props.settings.ntfy ?? { url: "" },
    props,
  );
  return (
    <CommandForm {...shared} request={() => ({ body: { ntfy: { ...values, secret } } })}>
      <TextInput
        label={t("fields.url")}
        description={t("paging.ntfyHint")}
        type="url"
        {...text("url")}
        required
        data-autofocus
      />
      {secretField(t("paging.token"))}
    </CommandForm>
  );
}

const GATEWAY: NonNullable<PagingSettings["gateway"]> = {
  url: "",
  format: "json",
  template: '{"to": "{{to}}", "text": "{{text}}", "reference": "{{id}}"}',
  headerName: "Authorization",
};

function GatewayForm(props: Props) {
  const { t } = useTranslation();
  const { shared, values, text, choice, secret, secretField } = useChannelForm(
    "gateway",
    props.settings.gateway ?? GATEWAY,
    props,
  );
  return (
    <CommandForm {...shared} request={() => ({ body: { gateway: { ...values, secret } } })}>
      <TextInput
        label={t("fields.url")}
        description={t("paging.gatewayHint")}
        type="url"
        {...text("url")}
        required
        data-autofocus
      />
      <SelectField
        label={t("paging.format")}
        data={(["json", "form"] as const).map((value) => ({ value, label: t(`paging.formats.${value}`) }))}
        {...choice("format")}
        allowDeselect={false}
      />
      <Textarea
        label={t("paging.template")}
        description={t("paging.templateHint", { number: "{{to}}", words: "{{text}}", reference: "{{id}}" })}
        styles={{ input: { fontFamily: "monospace" } }}
        {...text("template")}
        autosize
        minRows={2}
        required
      />
      <Group grow>
        <TextInput label={t("paging.headerName")} {...text("headerName")} required />
        {secretField(t("paging.headerValue"))}
      </Group>
    </CommandForm>
  );
}

const MAIL: NonNullable<PagingSettings["mail"]> = { host: "", port: 587, security: "starttls", from: "", username: "" };

function MailForm(props: Props) {
  const { t } = useTranslation();
  const { shared, values, text, choice, secret, secretField } = useChannelForm(
    "mail",
    props.settings.mail ?? MAIL,
    props,
  );
  return (
    <CommandForm {...shared} request={() => ({ body: { mail: { ...values, secret } } })}>
      <TextInput label={t("paging.host")} {...text("host")} required data-autofocus />
      <Group grow align="start">
        <NumberField label={t("paging.port")} {...choice("port")} min={1} max={65_535} whole required />
        <SelectField
          label={t("paging.security")}
          data={(["starttls", "tls", "none"] as const).map((value) => ({
            value,
            label: t(`paging.securities.${value}`),
          }))}
          {...choice("security")}
          allowDeselect={false}
        />
      </Group>
      <TextInput label={t("paging.from")} type="email" {...text("from")} required />
      <Group grow>
        <TextInput label={t("fields.username")} {...text("username")} />
        {secretField(t("fields.password"))}
      </Group>
    </CommandForm>
  );
}

export const CHANNEL_FORMS: Record<ChannelKind, ComponentType<Props>> = {
  push: PushForm,
  ntfy: NtfyForm,
  gateway: GatewayForm,
  mail: MailForm,
};
