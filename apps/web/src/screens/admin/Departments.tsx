import type { Department } from "@gripboard/contract";
import { Group, TextInput } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { AddressField } from "../../features/addresses/AddressField.tsx";
import { ImportLink } from "../../features/imports/ImportLink.tsx";
import { BadgeLayer } from "../../features/map/BadgeLayer.tsx";
import { Camera } from "../../features/map/Camera.tsx";
import { FormMap } from "../../features/map/FormMap.tsx";
import { usePointPicker } from "../../features/map/usePointPicker.ts";
import { DivisionField } from "../../features/regions/DivisionField.tsx";
import { useDivisions } from "../../features/regions/divisions.ts";
import { useDepartments } from "../../server/directory.ts";
import { useLookups } from "../../server/lookups.ts";
import { CommandForm } from "../../ui/CommandForm.tsx";
import { RecordTable } from "../../ui/RecordTable.tsx";
import { SelectField } from "../../ui/SelectField.tsx";
import { NEUTRAL_COLOUR } from "../../ui/symbols.ts";
import { useForm } from "../../ui/useForm.ts";

export function Departments() {
  const { t } = useTranslation();
  const { label } = useLookups();
  const divisions = new Map(useDivisions().data?.map(({ id, name }) => [id, name]));
  return (
    <RecordTable
      query={useDepartments()}
      columns={[
        { label: t("fields.name"), cell: ({ name }) => name },
        { label: t("fields.code"), cell: ({ code }) => code },
        { label: t("fields.service"), cell: ({ service }) => label("services", service) },
        { label: t("fields.safetyRegion"), cell: ({ safetyRegion }) => label("safety-regions", safetyRegion) },
        { label: t("fields.divisionId"), cell: ({ divisionId }) => divisions.get(divisionId ?? 0) },
      ]}
      empty={t("admin.noDepartments")}
      addLabel={t("admin.addDepartment")}
      tools={<ImportLink kind="departments" />}
      editable={{ nameOf: ({ name }) => name, remove: "removeDepartment" }}
      size="lg"
      form={(close, department) => <DepartmentForm department={department} onClose={close} />}
    />
  );
}

const BLANK: Omit<Department, "id"> = {
  name: "",
  code: "",
  service: "fire",
  safetyRegion: null,
  location: null,
  divisionId: null,
};

function DepartmentForm({ department, onClose }: { department?: Department; onClose(): void }) {
  const { t } = useTranslation();
  const { options } = useLookups();
  const form = useForm(`department ${department?.id}`, department ?? BLANK, {
    isEdit: Boolean(department),
    onDone: onClose,
  });
  const { values, edits, text, choice, update } = form;
  const [address, setAddress] = useState("");
  const picker = usePointPicker((state) => state.picker);
  const { location, service } = values;
  const fields = (
    <>
      <Group grow>
        <TextInput label={t("fields.name")} {...text("name")} required data-autofocus />
        <TextInput label={t("fields.code")} placeholder={t("admin.codeHint")} {...text("code")} required />
      </Group>
      <Group grow>
        <SelectField
          label={t("fields.service")}
          data={options("services", service)}
          {...choice("service")}
          allowDeselect={false}
        />
        <SelectField
          label={t("fields.safetyRegion")}
          data={options("safety-regions", values.safetyRegion)}
          {...choice("safetyRegion")}
          searchable
        />
      </Group>
      <Group grow align="start">
        <AddressField
          value={{ address, location }}
          onChange={(where) => {
            setAddress(where.address);
            if (where.location !== location) update({ location: where.location });
          }}
        />
        <DivisionField {...choice("divisionId")} />
      </Group>
      <FormMap height="14rem" picksPoints onClick={(at) => picker?.pick(at)}>
        <BadgeLayer
          id="department"
          badges={location ? [{ location, image: `plot/${service}/${NEUTRAL_COLOUR}`, label: "", opacity: 1 }] : []}
        />
        <Camera
          focus={
            location ? { subject: String(location.coordinates), parts: [], points: [location.coordinates] } : undefined
          }
        />
      </FormMap>
    </>
  );
  const shared = { form, timeLabel: false, children: fields } as const;
  return department ? (
    <CommandForm {...shared} route="editDepartment" request={() => ({ params: { id: department.id }, body: edits })} />
  ) : (
    <CommandForm
      {...shared}
      route="createDepartment"
      request={() => ({ body: values })}
      submitLabel={t("common.add")}
    />
  );
}
