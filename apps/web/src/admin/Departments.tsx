import { Select, TextInput } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useDepartments } from "../server/directory.ts";
import { useLookups } from "../server/lookups.ts";
import { useCommand } from "../server/useCommand.ts";
import { Form } from "../ui/Form.tsx";
import { Register } from "../ui/Register.tsx";
import { useFields } from "../ui/useFields.ts";

export function Departments() {
  const { t } = useTranslation();
  const { label } = useLookups();
  return (
    <Register
      query={useDepartments()}
      columns={[
        { label: t("fields.name"), cell: ({ name }) => name },
        { label: t("fields.code"), cell: ({ code }) => code },
        { label: t("fields.service"), cell: ({ service }) => label("services", service) },
        { label: t("fields.safetyRegion"), cell: ({ safetyRegion }) => label("safety-regions", safetyRegion) },
      ]}
      empty={t("admin.noDepartments")}
      addLabel={t("admin.addDepartment")}
      form={(close) => <DepartmentForm onClose={close} />}
    />
  );
}

type Values = { name: string; code: string; service: string; safetyRegion: string | null };

const BLANK: Values = { name: "", code: "", service: "fire", safetyRegion: null };

function DepartmentForm({ onClose }: { onClose(): void }) {
  const { t } = useTranslation();
  const { options } = useLookups();
  const { values, text, choice, done } = useFields("department", BLANK, onClose);
  const add = useCommand("createDepartment", { onDone: done, quiet: true });
  return (
    <Form command={add} submitLabel={t("common.add")} onSubmit={() => add.send({ body: values })} onCancel={done}>
      <TextInput label={t("fields.name")} {...text("name")} required data-autofocus />
      <TextInput label={t("fields.code")} description={t("admin.codeHint")} {...text("code")} required />
      <Select label={t("fields.service")} data={options("services")} {...choice("service")} allowDeselect={false} />
      <Select
        label={t("fields.safetyRegion")}
        data={options("safety-regions")}
        {...choice("safetyRegion")}
        searchable
      />
    </Form>
  );
}
