import { type Id, type ResponseOf, verticesOf } from "@gripboard/contract";
import { boundsOf } from "@gripboard/temporal";
import { Group, TextInput } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { FormMap } from "../../../features/map/FormMap.tsx";
import { notifyIfRepaired } from "../../../features/map/notify-if-repaired.ts";
import { DivisionSelect } from "../../../features/regions/DivisionField.tsx";
import { useRead } from "../../../server/useRead.ts";
import { CommandForm } from "../../../ui/CommandForm.tsx";
import { Loaded } from "../../../ui/Loaded.tsx";
import { useForm } from "../../../ui/useForm.ts";
import { useBoundary } from "./useBoundary.tsx";

type Stored = ResponseOf<"getDivision">;

/** Edits the division with this id, or adds one under this parent. */
export function DivisionForm({ id, parentId = null, onClose }: { id?: Id; parentId?: Id | null; onClose(): void }) {
  const query = useRead("getDivision", { params: { id: id ?? 0 } }, { enabled: id !== undefined });
  const fields = (division?: Stored) => <Fields division={division} parentId={parentId} onClose={onClose} />;
  return id ? <Loaded query={query}>{fields}</Loaded> : fields();
}

function Fields({ division, parentId, onClose }: { division?: Stored; parentId: Id | null; onClose(): void }) {
  const { t } = useTranslation();
  const base: Pick<Stored, "name" | "code" | "parentId" | "geometry"> = division ?? {
    name: "",
    code: null,
    parentId,
    geometry: null,
  };
  const form = useForm(`division ${division?.id ?? `under ${parentId}`}`, base, {
    isEdit: Boolean(division),
    onDone: onClose,
  });
  const { values, edits, text, optional, choice, update } = form;
  const boundary = useBoundary(values.geometry, (geometry) => update({ geometry }));
  const fields = (
    <>
      <Group grow>
        <TextInput label={t("fields.name")} {...text("name")} required data-autofocus />
        <TextInput label={t("fields.code")} {...optional("code")} />
      </Group>
      <DivisionSelect
        label={t("fields.parentId")}
        placeholder={t("divisions.top")}
        {...choice("parentId")}
        offers={(branch) => ![branch, ...branch.ancestors].some(({ id }) => id === division?.id)}
      />
      {boundary.buttons}
      <FormMap initialView={{ bounds: values.geometry && boundsOf(verticesOf(values.geometry)) }}>
        {boundary.layer}
      </FormMap>
    </>
  );
  const shared = { form, timeLabel: false, onSent: notifyIfRepaired, children: fields } as const;
  return division ? (
    <CommandForm {...shared} route="editDivision" request={() => ({ params: { id: division.id }, body: edits })} />
  ) : (
    <CommandForm {...shared} route="createDivision" request={() => ({ body: values })} submitLabel={t("common.add")} />
  );
}
