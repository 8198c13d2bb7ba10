import type { Point } from "@gripboard/contract";
import { TextInput } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { AddressField } from "../../features/addresses/AddressField.tsx";
import { useCommand } from "../../server/useCommand.ts";
import { Form } from "../../ui/Form.tsx";
import { Section } from "../../ui/Section.tsx";

export function NewPlan({ onMade, onCancel }: { onMade(id: number): void; onCancel(): void }) {
  const { t } = useTranslation();
  const [name, setName] = useState("");
  const [where, setWhere] = useState<{ address: string; location: Point | null }>({ address: "", location: null });
  const [wasSubmitted, setWasSubmitted] = useState(false);
  const create = useCommand("createPlan", { inlineError: true, onDone: ({ id }) => onMade(id) });
  function submit(): void {
    setWasSubmitted(true);
    if (where.location) create.send({ body: { name, location: where.location } });
  }
  return (
    <Section title={t("plans.new")}>
      <Form command={create} submitLabel={t("plans.begin")} onSubmit={submit} onCancel={onCancel}>
        <TextInput
          label={t("plans.fields.name")}
          value={name}
          onChange={({ target }) => setName(target.value)}
          maxLength={200}
          required
          autoFocus
        />
        <AddressField
          value={where}
          onChange={setWhere}
          error={wasSubmitted && !where.location && t("call.needsLocation")}
        />
      </Form>
    </Section>
  );
}
