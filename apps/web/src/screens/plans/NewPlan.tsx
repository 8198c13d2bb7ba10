import { TextInput } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { AddressField } from "../../features/addresses/AddressField.tsx";
import type { AddressValue } from "../../features/addresses/address-value.ts";
import { useCommand } from "../../server/useCommand.ts";
import { Form } from "../../ui/Form.tsx";
import { Section } from "../../ui/Section.tsx";
import { useForm } from "../../ui/useForm.ts";

export function NewPlan({ onMade, onCancel }: { onMade(id: number): void; onCancel(): void }) {
  const { t } = useTranslation();
  const blank: { name: string; where: AddressValue } = { name: "", where: { address: "", location: null } };
  const form = useForm("new plan", blank, { onDone: onCancel });
  const { name, where } = form.values;
  const [wasSubmitted, setWasSubmitted] = useState(false);
  const create = useCommand("createPlan", {
    inlineError: true,
    onDone({ id }) {
      form.discard();
      onMade(id);
    },
  });
  function submit(): void {
    setWasSubmitted(true);
    if (where.location) create.send({ body: { name, location: where.location } });
  }
  return (
    <Section title={t("plans.new")}>
      <Form command={create} submitLabel={t("plans.begin")} onSubmit={submit} onCancel={form.done} form={form}>
        <TextInput label={t("plans.fields.name")} {...form.text("name")} maxLength={200} required autoFocus />
        <AddressField {...form.choice("where")} error={wasSubmitted && !where.location && t("call.needsLocation")} />
      </Form>
    </Section>
  );
}
