import { MIN_PASSWORD_LENGTH, role, type User } from "@gripboard/contract";
import { Checkbox, Group, MultiSelect, PasswordInput, TextInput } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { ImportLink } from "../../features/imports/ImportLink.tsx";
import { useUsers } from "../../server/directory.ts";
import { useLookups } from "../../server/lookups.ts";
import { CommandForm } from "../../ui/CommandForm.tsx";
import { DepartmentField, useDepartmentColumn } from "../../ui/DepartmentField.tsx";
import { RecordTable } from "../../ui/RecordTable.tsx";
import { SelectField } from "../../ui/SelectField.tsx";
import { useForm } from "../../ui/useForm.ts";
import { UserField } from "./UserField.tsx";

export function Users() {
  const { t } = useTranslation();
  return (
    <RecordTable
      query={useUsers()}
      columns={[
        { label: t("fields.name"), cell: ({ name }) => name },
        { label: t("fields.username"), cell: ({ username }) => username },
        { label: t("fields.role"), cell: (user) => t(`roles.${user.role}`) },
        useDepartmentColumn(),
        { label: t("fields.employeeCode"), cell: ({ employeeCode }) => employeeCode },
        { label: t("fields.phone"), cell: ({ phone }) => phone },
        {
          label: t("fields.state"),
          cell: ({ disabled, hasPassword }) =>
            t(disabled ? "fields.disabled" : hasPassword ? "users.active" : "users.noPassword"),
        },
      ]}
      empty={t("common.noMatch")}
      addLabel={t("admin.addUser")}
      tools={<ImportLink kind="users" />}
      editable={{ nameOf: ({ name }) => name, remove: "removeUser" }}
      form={(close, user) => <UserForm user={user} onClose={close} />}
    />
  );
}

const BLANK: Omit<User, "id" | "hasPassword" | "available" | "availableAgainAt"> = {
  name: "",
  username: "",
  role: "dispatcher",
  departmentId: null,
  employeeCode: null,
  disabled: false,
  phone: null,
  functions: [],
  qualifications: [],
  deputyId: null,
};

function UserForm({ user, onClose }: { user?: User; onClose(): void }) {
  const { t } = useTranslation();
  const form = useForm(`user ${user?.id}`, user ?? BLANK, {
    isEdit: Boolean(user),
    describe: { role: (value) => t(`roles.${value}`) },
    onDone: onClose,
  });
  const { values, edits, text, optional, choice, flag, update } = form;
  const { options } = useLookups();
  // The password is kept out of the draft, because drafts are written to the browser's storage.
  const [password, setPassword] = useState<string>();
  const fields = (
    <>
      <TextInput label={t("fields.name")} {...text("name")} required data-autofocus />
      <Group grow>
        <TextInput
          label={t("fields.username")}
          {...text("username")}
          pattern="\S+"
          title={t("admin.noSpaces")}
          required
        />
        <SelectField
          label={t("fields.role")}
          data={role.options.map((value) => ({ value, label: t(`roles.${value}`) }))}
          {...choice("role")}
          allowDeselect={false}
        />
      </Group>
      <Group grow>
        <DepartmentField {...choice("departmentId")} />
        <TextInput label={t("fields.employeeCode")} {...optional("employeeCode")} />
      </Group>
      <Group grow>
        <TextInput label={t("fields.phone")} type="tel" {...optional("phone")} />
        <UserField label={t("fields.deputyId")} {...choice("deputyId")} />
      </Group>
      {(["functions", "qualifications"] as const).map((list) => (
        <MultiSelect
          key={list}
          data-field={list}
          label={t(`lists.names.${list}`)}
          data={options(list)}
          value={values[list]}
          onChange={(codes) => update({ [list]: codes })}
          searchable
        />
      ))}
      <PasswordInput
        label={t(user?.hasPassword ? "users.newPassword" : "fields.password")}
        description={`${t("fields.passwordHint", { count: MIN_PASSWORD_LENGTH })} ${t(user?.hasPassword ? "users.resetHint" : "admin.passwordHint")}`}
        value={password ?? ""}
        onChange={({ target }) => setPassword(target.value || undefined)}
        minLength={MIN_PASSWORD_LENGTH}
        autoComplete="new-password"
      />
      {user && <Checkbox label={t("fields.disabled")} description={t("users.disabledHint")} {...flag("disabled")} />}
    </>
  );
  const shared = { form, timeLabel: false, children: fields } as const;
  return user ? (
    <CommandForm
      {...shared}
      route="editUser"
      request={() => ({ params: { id: user.id }, body: { ...edits, password } })}
    />
  ) : (
    <CommandForm
      {...shared}
      route="createUser"
      request={() => ({ body: { ...values, password } })}
      submitLabel={t("common.add")}
    />
  );
}
