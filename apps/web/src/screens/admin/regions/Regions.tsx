import type { Region } from "@gripboard/contract";
import { Group, Paper, Stack, Switch, TextInput } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { ImportLink } from "../../../features/imports/ImportLink.tsx";
import { useDivisions } from "../../../features/regions/divisions.ts";
import { useRegions } from "../../../server/directory.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { useRead } from "../../../server/useRead.ts";
import { formatDistance } from "../../../ui/format.ts";
import { Loaded } from "../../../ui/Loaded.tsx";
import { RecordTable } from "../../../ui/RecordTable.tsx";
import { kindOf, RegionForm } from "./RegionForm.tsx";

export function Regions() {
  const { t, i18n } = useTranslation();
  const regions = useRegions();
  const divisions = useDivisions().data;
  const edit = useCommand("editRegion");
  const nameIn = (things: { id: number; name: string }[] | undefined, id: number) =>
    things?.find((each) => each.id === id)?.name;
  const detailOf = ({ shape }: Region) =>
    ("divisionId" in shape && nameIn(divisions, shape.divisionId)) ||
    ("radiusM" in shape && formatDistance(shape.radiusM, i18n.language)) ||
    ("regionIds" in shape && shape.regionIds.map((id) => nameIn(regions.data, id)).join(", "));
  return (
    <Stack>
      <MenuSetting />
      <RecordTable
        query={{ ...regions, data: regions.data?.toSorted((a, b) => a.name.localeCompare(b.name)) }}
        columns={[
          { label: t("fields.name"), cell: ({ name }) => name },
          { label: t("fields.code"), cell: ({ code }) => code },
          {
            label: t("fields.shape"),
            cell: (region) => [t(`regions.kinds.${kindOf(region.shape)}`), detailOf(region)].filter(Boolean).join(": "),
          },
          {
            label: t("regions.rules"),
            cell: (region) =>
              (["strict", "parentRequired"] as const)
                .flatMap((rule) => (region[rule] ? t(`fields.${rule}`) : []))
                .join(", "),
          },
          {
            label: t("fields.inMenu"),
            cell: ({ id, name, label, inMenu }) => (
              <Group gap="xs" wrap="nowrap">
                <Switch
                  aria-label={`${t("fields.inMenu")}: ${name}`}
                  checked={inMenu}
                  onChange={() =>
                    edit.send({ params: { id }, body: { inMenu: !inMenu, label: label ?? name.slice(0, 60) } })
                  }
                />
                {inMenu && label}
              </Group>
            ),
          },
        ]}
        empty={t("regions.empty")}
        addLabel={t("regions.add")}
        tools={<ImportLink kind="regions" />}
        editable={{ nameOf: ({ name }) => name, remove: "removeRegion" }}
        size="64rem"
        form={(close, region) => <RegionForm id={region?.id} onClose={close} />}
      />
    </Stack>
  );
}

function MenuSetting() {
  const { t } = useTranslation();
  const edit = useCommand("editSettings");
  return (
    <Paper withBorder p="sm">
      <Loaded query={useRead("getSettings", {})}>
        {({ regionsMenu, regionsMenuName }) => (
          <Group justify="space-between">
            <Switch
              label={t("fields.regionsMenu")}
              description={t("regions.menuHint")}
              checked={regionsMenu}
              onChange={() => edit.send({ body: { regionsMenu: !regionsMenu } })}
            />
            <TextInput
              key={regionsMenuName}
              label={t("fields.regionsMenuName")}
              placeholder={t("regions.title")}
              defaultValue={regionsMenuName ?? ""}
              maxLength={30}
              onKeyDown={({ key, currentTarget }) => key === "Enter" && currentTarget.blur()}
              onBlur={({ target }) =>
                target.value.trim() !== (regionsMenuName ?? "") &&
                edit.send({ body: { regionsMenuName: target.value.trim() || null } })
              }
            />
          </Group>
        )}
      </Loaded>
    </Paper>
  );
}
