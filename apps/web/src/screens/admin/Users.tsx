import { MIN_PASSWORD_LENGTH, may, role, type User } from "@gripboard/contract";
import { Checkbox, Group, MultiSelect, PasswordInput, TextInput } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { ImportLink } from "../../features/imports/ImportLink.tsx";
import { refresh } from "../../server/api.ts";
import { useUsers } from "../../server/directory.ts";
import { useLookups } from "../../server/lookups.ts";
import { useCommand } from "../../server/useCommand.ts";
import { useSession } from "../../session/session.ts";
import { CommandForm } from "../../ui/CommandForm.tsx";
import { DepartmentField, useDepartmentColumn } from "../../ui/DepartmentField.tsx";
import { joinDetails } from "../../ui/format.ts";
import { Notice } from "../../ui/Notice.tsx";
import { RecordTable } from "../../ui/RecordTable.tsx";
import { SelectField } from "../../ui/SelectField.tsx";
import { useForm } from "../../ui/useForm.ts";
import { UserField } from "./UserField.tsx";

export function Users() {
  const { t } = useTranslation();
  const { label } = useLookups();
  const describeServices = ({ services }: User) =>
    services && (services.map((code) => label("services", code)).join(", ") || t("users.noServices"));
  function describeSignIn({ disabled, isSystem, hasPassword, hasSecondFactor, signOnSubject }: User): string {
    if (disabled || isSystem) return t(disabled ? "fields.disabled" : "users.system");
    const ways = joinDetails(
      hasPassword && t(hasSecondFactor ? "users.withFactor" : "fields.password"),
      signOnSubject && t("users.bySignOn"),
    );
    return ways || t("users.noPassword");
  }
  return (
    <RecordTable
      query={useUsers()}
      columns={[
        { label: t("fields.name"), cell: ({ name }) => name },
        { label: t("fields.username"), cell: ({ username }) => username },
        { label: t("fields.role"), cell: (user) => joinDetails(t(`roles.${user.role}`), describeServices(user)) },
        useDepartmentColumn(),
        { label: t("fields.employeeCode"), cell: ({ employeeCode }) => employeeCode },
        { label: t("fields.phone"), cell: ({ phone }) => phone },
        { label: t("users.signsIn"), cell: describeSignIn },
      ]}
      empty={t("common.noMatch")}
      addLabel={t("admin.addUser")}
      tools={<ImportLink kind="users" />}
      editable={{ nameOf: ({ name }) => name, remove: "removeUser" }}
      form={(close, user) => <UserForm user={user} onClose={close} />}
    />
  );
}

const BLANK: Omit<User, "id" | "hasPassword" | "hasSecondFactor" | "available" | "availableAgainAt"> = {
  name: "",
  username: "",
  role: "dispatcher",
  services: null,
  isSystem: false,
  signOnSubject: null,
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
  const hasServices = values.role !== "admin" && may(values, "report");
  const { singleSignOn, user: self } = useSession();
  const removeFactor = useCommand("removeSecondFactor", { onDone: () => refresh("listUsers") });
  const overrides = { password: values.isSystem ? undefined : password, ...(!hasServices && { services: null }) };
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
      {hasServices && (
        <MultiSelect
          data-field="services"
          label={t("fields.services")}
          description={t("users.servicesHint")}
          placeholder={
            values.services?.length ? undefined : t(values.services ? "users.noServices" : "users.allServices")
          }
          data={options("services")}
          value={values.services ?? []}
          onChange={(codes) => update({ services: codes.length > 0 ? codes : null })}
        />
      )}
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
      {!user?.hasPassword && (
        <Checkbox label={t("users.isSystem")} description={t("users.isSystemHint")} {...flag("isSystem")} />
      )}
      {!values.isSystem && (
        <PasswordInput
          label={t(user?.hasPassword ? "users.newPassword" : "fields.password")}
          description={`${t("fields.passwordHint", { count: MIN_PASSWORD_LENGTH })} ${t(user?.hasPassword ? "users.resetHint" : "admin.passwordHint")}`}
          value={password ?? ""}
          onChange={({ target }) => setPassword(target.value || undefined)}
          minLength={MIN_PASSWORD_LENGTH}
          autoComplete="new-password"
        />
      )}
      {singleSignOn && !values.isSystem && (
        <TextInput
          label={t("fields.signOnSubject")}
          description={t("users.subjectHint")}
          {...optional("signOnSubject")}
        />
      )}
      {user?.hasSecondFactor && user.id !== self.id && (
        <Notice button={t("common.remove")} onClick={() => removeFactor.send({ params: { id: user.id } })}>
          {t("users.hasFactor")}
        </Notice>
      )}
      {user && <Checkbox label={t("fields.disabled")} description={t("users.disabledHint")} {...flag("disabled")} />}
    </>
  );
  const shared = { form, timeLabel: false, children: fields } as const;
  return user ? (
    <CommandForm
      {...shared}
      route="editUser"
      request={() => ({ params: { id: user.id }, body: { ...edits, ...overrides } })}
    />
  ) : (
    <CommandForm
      {...shared}
      route="createUser"
      request={() => ({ body: { ...values, ...overrides } })}
      submitLabel={t("common.add")}
    />
  );
}
