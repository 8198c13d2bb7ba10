import type { Vehicle } from "@gripboard/contract";
import { TextInput } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { ImportLink } from "../../features/imports/ImportLink.tsx";
import { useVehicles } from "../../server/directory.ts";
import { useLookups } from "../../server/lookups.ts";
import { CommandForm } from "../../ui/CommandForm.tsx";
import { DepartmentField, useDepartmentColumn } from "../../ui/DepartmentField.tsx";
import { RecordTable } from "../../ui/RecordTable.tsx";
import { SelectField } from "../../ui/SelectField.tsx";
import { useForm } from "../../ui/useForm.ts";

export function Vehicles() {
  const { t } = useTranslation();
  const { label } = useLookups();
  return (
    <RecordTable
      query={useVehicles()}
      columns={[
        { label: t("fields.code"), cell: ({ code }) => code },
        { label: t("fields.vehicleType"), cell: ({ type }) => label("vehicle-types", type) },
        useDepartmentColumn(),
      ]}
      empty={t("admin.noVehicles")}
      addLabel={t("admin.addVehicle")}
      tools={<ImportLink kind="vehicles" />}
      editable={{ nameOf: ({ code }) => code, remove: "removeVehicle" }}
      form={(close, vehicle) => <VehicleForm vehicle={vehicle} onClose={close} />}
    />
  );
}

const BLANK: Omit<Vehicle, "id"> = { code: "", type: "fire-engine", departmentId: null };

function VehicleForm({ vehicle, onClose }: { vehicle?: Vehicle; onClose(): void }) {
  const { t } = useTranslation();
  const form = useForm(`vehicle ${vehicle?.id}`, vehicle ?? BLANK, { isEdit: Boolean(vehicle), onDone: onClose });
  const { values, edits, text, choice } = form;
  const types = useLookups().options("vehicle-types", vehicle?.type);
  const fields = (
    <>
      <TextInput label={t("fields.code")} description={t("admin.codeHint")} {...text("code")} required data-autofocus />
      <SelectField label={t("fields.vehicleType")} data={types} {...choice("type")} allowDeselect={false} required />
      <DepartmentField {...choice("departmentId")} />
    </>
  );
  const shared = { form, timeLabel: false, children: fields } as const;
  return vehicle ? (
    <CommandForm {...shared} route="editVehicle" request={() => ({ params: { id: vehicle.id }, body: edits })} />
  ) : (
    <CommandForm {...shared} route="createVehicle" request={() => ({ body: values })} submitLabel={t("common.add")} />
  );
}
