import { Button, CloseButton, Group, Input, Stack } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import { type ReactNode, useRef } from "react";
import { flushSync } from "react-dom";
import { useTranslation } from "react-i18next";

type Props<Item> = {
  label: string;
  addLabel: string;
  /** The initial value of a new row. When it is undefined, no rows can be added. */
  blank: Item | undefined;
  items: Item[];
  onChange(items: Item[]): void;
  children(item: Item, edit: (changes: Partial<Item>) => void): ReactNode;
};

/** A short list in a form, whose rows can be added, edited and removed. */
export function ListField<Item>({ label, addLabel, blank, items, onChange, children }: Props<Item>) {
  const { t } = useTranslation();
  // Rows are keyed by their index, which is safe because they have no state of their own.
  const rows = items.map((item, index) => ({ item, index }));
  const list = useRef<HTMLDivElement>(null);
  function add(item: Item): void {
    flushSync(() => onChange([...items, item]));
    list.current?.lastElementChild?.querySelector<HTMLElement>("select, input")?.focus();
  }

  return (
    <Stack ref={list} gap={8} role="group" aria-label={label}>
      <Group justify="space-between">
        <Input.Label labelElement="div">{label}</Input.Label>
        {blank && (
          <Button
            size="compact-sm"
            variant="subtle"
            leftSection={<IconPlus size="0.9rem" />}
            onClick={() => add(blank)}
          >
            {addLabel}
          </Button>
        )}
      </Group>
      {rows.map(({ item, index }) => (
        <Group key={index} gap={4} wrap="nowrap" align="start">
          <Stack gap={4} flex={1}>
            {children(item, (changes) => onChange(items.with(index, { ...item, ...changes })))}
          </Stack>
          <CloseButton aria-label={t("common.remove")} onClick={() => onChange(items.toSpliced(index, 1))} />
        </Group>
      ))}
    </Stack>
  );
}
