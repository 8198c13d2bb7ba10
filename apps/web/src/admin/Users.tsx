import { type Id, MIN_PASSWORD_LENGTH, type Role, role } from "@gripboard/contract";
import { Group, PasswordInput, Select, TextInput } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useUsers } from "../server/directory.ts";
import { useCommand } from "../server/useCommand.ts";
import { DepartmentField, useDepartmentColumn } from "../ui/DepartmentField.tsx";
import { Form } from "../ui/Form.tsx";
import { Register } from "../ui/Register.tsx";
import { useFields } from "../ui/useFields.ts";

export function Users() {
  const { t } = useTranslation();
  return (
    <Register
      query={useUsers()}
      columns={[
        { label: t("fields.name"), cell: ({ name }) => name },
        { label: t("fields.username"), cell: ({ username }) => username },
        { label: t("fields.role"), cell: (user) => t(`roles.${user.role}`) },
        useDepartmentColumn(),
        { label: t("fields.employeeCode"), cell: ({ employeeCode }) => employeeCode },
      ]}
      empty={t("common.noMatch")}
      addLabel={t("admin.addUser")}
      form={(close) => <UserForm onClose={close} />}
    />
  );
}

type Values = { name: string; username: string; role: Role; departmentId: Id | null; employeeCode: string };

const BLANK: Values = { name: "", username: "", role: "dispatcher", departmentId: null, employeeCode: "" };

function UserForm({ onClose }: { onClose(): void }) {
  const { t } = useTranslation();
  const { values, text, choice, done } = useFields("user", BLANK, onClose);
  // Not in the draft, which is written to the browser's storage.
  const [password, setPassword] = useState("");
  const add = useCommand("createUser", { onDone: done, quiet: true });
  const body = { ...values, employeeCode: values.employeeCode || null, password: password || undefined };
  return (
    <Form command={add} submitLabel={t("common.add")} onSubmit={() => add.send({ body })} onCancel={done}>
      <TextInput label={t("fields.name")} {...text("name")} required data-autofocus />
      <Group grow>
        <TextInput
          label={t("fields.username")}
          {...text("username")}
          pattern="\S+"
          title={t("admin.noSpaces")}
          required
        />
        <Select
          label={t("fields.role")}
          data={role.options.map((value) => ({ value, label: t(`roles.${value}`) }))}
          {...choice("role")}
          allowDeselect={false}
        />
      </Group>
      <PasswordInput
        label={t("fields.password")}
        description={`${t("fields.passwordHint", { count: MIN_PASSWORD_LENGTH })} ${t("admin.passwordHint")}`}
        value={password}
        onChange={(event) => setPassword(event.target.value)}
        minLength={MIN_PASSWORD_LENGTH}
        autoComplete="new-password"
      />
      <Group grow>
        <DepartmentField {...choice("departmentId")} />
        <TextInput label={t("fields.employeeCode")} {...text("employeeCode")} />
      </Group>
    </Form>
  );
}
