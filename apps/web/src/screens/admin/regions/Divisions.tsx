import type { Id } from "@gripboard/contract";
import { ActionIcon, Group, Stack, Text } from "@mantine/core";
import { IconChevronDown, IconChevronRight } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { ImportLink } from "../../../features/imports/ImportLink.tsx";
import { type DivisionNode, useDivisionTree } from "../../../features/regions/divisions.ts";
import { useRegions } from "../../../server/directory.ts";
import { DataTable } from "../../../ui/DataTable.tsx";
import { DialogButton } from "../../../ui/DialogButton.tsx";
import { Loaded } from "../../../ui/Loaded.tsx";
import { RemoveButton } from "../../../ui/RemoveButton.tsx";
import { SearchField } from "../../../ui/SearchField.tsx";
import { DivisionForm } from "./DivisionForm.tsx";

const MAX_FOUND = 100;

/** A tree with at most this many divisions starts expanded. */
const SMALL_TREE = 30;

export function Divisions() {
  const { t } = useTranslation();
  const tree = useDivisionTree();
  const regions = useRegions().data ?? [];
  const [search, setSearch] = useState("");
  const [toggled, setToggled] = useState<ReadonlyMap<Id, boolean>>(new Map());
  const setOpen = (id: Id, isOn: boolean) => setToggled(new Map(toggled).set(id, isOn));
  const isOpen = (id: Id) => toggled.get(id) ?? (tree.data?.length ?? 0) <= SMALL_TREE;
  const wanted = search.trim().toLowerCase();

  function visible(branches: DivisionNode[]): DivisionNode[] {
    if (!wanted) return branches.filter(({ ancestors }) => ancestors.every(({ id }) => isOpen(id)));
    const found = branches
      .filter(({ name, code }) => `${name} ${code ?? ""}`.toLowerCase().includes(wanted))
      .slice(0, MAX_FOUND);
    const ids = new Set(found.flatMap((branch) => [branch, ...branch.ancestors].map(({ id }) => id)));
    return branches.filter(({ id }) => ids.has(id));
  }

  const topOf = (branch?: DivisionNode) => (branch?.ancestors[0] ?? branch)?.id;
  const naming = regions.flatMap(({ shape, levels }) =>
    "divisionId" in shape ? { levels, topId: topOf(tree.data?.find(({ id }) => id === shape.divisionId)) } : [],
  );
  /** The name of a division's level, taken from a region in the same tree. Without one it is the level's number. */
  const levelOf = (branch: DivisionNode) =>
    naming.find(({ topId, levels }) => topId === topOf(branch) && levels[branch.ancestors.length])?.levels[
      branch.ancestors.length
    ] ?? branch.ancestors.length + 1;

  const nameCell = ({ id, name, ancestors, childCount }: DivisionNode) => (
    <Group gap={4} wrap="nowrap" pl={ancestors.length * 20 + (childCount > 0 && !wanted ? 0 : 28)}>
      {childCount > 0 && !wanted && (
        <ActionIcon
          size={24}
          variant="subtle"
          color="gray"
          aria-label={name}
          aria-expanded={isOpen(id)}
          onClick={() => setOpen(id, !isOpen(id))}
        >
          {isOpen(id) ? <IconChevronDown size="1rem" /> : <IconChevronRight size="1rem" />}
        </ActionIcon>
      )}
      {name}
      <Text span size="xs" c="dimmed">
        {childCount > 0 && childCount}
      </Text>
    </Group>
  );
  const buttons = ({ id, name }: DivisionNode) => (
    <Group gap={0} justify="end" wrap="nowrap">
      <DialogButton label={t("divisions.addBelow")} title={`${t("divisions.addBelow")}: ${name}`} variant="subtle" wide>
        {(close) => (
          <DivisionForm
            parentId={id}
            onClose={() => {
              setOpen(id, true);
              close();
            }}
          />
        )}
      </DialogButton>
      <DialogButton label={t("common.edit")} title={`${t("common.edit")}: ${name}`} variant="subtle" wide>
        {(close) => <DivisionForm id={id} onClose={close} />}
      </DialogButton>
      <RemoveButton name={name} route="removeDivision" request={{ params: { id } }} />
    </Group>
  );

  return (
    <Stack gap="sm">
      <Group gap="xs">
        <SearchField mr="auto" label={t("common.search")} value={search} onChange={setSearch} />
        <ImportLink kind="divisions" />
        <DialogButton label={t("divisions.add")} title={t("divisions.add")} size="sm" variant="filled" wide>
          {(close) => <DivisionForm onClose={close} />}
        </DialogButton>
      </Group>
      <Loaded query={tree}>
        {(branches) => (
          <DataTable
            rows={visible(branches)}
            keyOf={({ id }) => id}
            empty={t(branches.length === 0 ? "divisions.empty" : "common.noMatch")}
            columns={[
              { label: t("fields.name"), cell: nameCell },
              { label: t("divisions.level"), cell: levelOf },
              { label: t("fields.code"), cell: ({ code }) => code },
              { label: t("fields.geometry"), cell: ({ hasBoundary }) => t(hasBoundary ? "common.yes" : "common.no") },
              { label: t("common.edit"), unlabelled: true, cell: buttons },
            ]}
          />
        )}
      </Loaded>
    </Stack>
  );
}
