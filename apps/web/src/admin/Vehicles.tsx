import type { Id } from "@gripboard/contract";
import { Select, TextInput } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useVehicles } from "../server/directory.ts";
import { useLookups } from "../server/lookups.ts";
import { useCommand } from "../server/useCommand.ts";
import { DepartmentField, useDepartmentColumn } from "../ui/DepartmentField.tsx";
import { Form } from "../ui/Form.tsx";
import { Register } from "../ui/Register.tsx";
import { useFields } from "../ui/useFields.ts";

export function Vehicles() {
  const { t } = useTranslation();
  const { label } = useLookups();
  return (
    <Register
      query={useVehicles()}
      columns={[
        { label: t("fields.code"), cell: ({ code }) => code },
        { label: t("fields.vehicleType"), cell: ({ type }) => label("vehicle-types", type) },
        useDepartmentColumn(),
      ]}
      empty={t("admin.noVehicles")}
      addLabel={t("admin.addVehicle")}
      form={(close) => <VehicleForm onClose={close} />}
    />
  );
}

const BLANK: { code: string; type: string; departmentId: Id | null } = {
  code: "",
  type: "fire-engine",
  departmentId: null,
};

function VehicleForm({ onClose }: { onClose(): void }) {
  const { t } = useTranslation();
  const { values, text, choice, done } = useFields("vehicle", BLANK, onClose);
  const add = useCommand("createVehicle", { onDone: done, quiet: true });
  return (
    <Form command={add} submitLabel={t("common.add")} onSubmit={() => add.send({ body: values })} onCancel={done}>
      <TextInput label={t("fields.code")} description={t("admin.codeHint")} {...text("code")} required data-autofocus />
      <Select
        label={t("fields.vehicleType")}
        data={useLookups().options("vehicle-types")}
        {...choice("type")}
        allowDeselect={false}
      />
      <DepartmentField {...choice("departmentId")} />
    </Form>
  );
}
