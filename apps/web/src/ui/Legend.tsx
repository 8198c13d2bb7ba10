import { Group, Text } from "@mantine/core";

export type LegendItem = { sign: string; label: string; colour?: string };

export const Legend = ({ items }: { items: LegendItem[] }) => (
  <Group gap="0 1rem" flex={1}>
    {items.map(({ sign, label, colour = "var(--accent)" }) => (
      <Text key={label} size="xs" c="dimmed">
        <b aria-hidden="true" style={{ color: colour }}>
          {sign}
        </b>{" "}
        {label}
      </Text>
    ))}
  </Group>
);
