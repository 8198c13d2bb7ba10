import { Group, Text } from "@mantine/core";

export type Sign = { sign: string; label: string; colour?: string };

export const Legend = ({ signs }: { signs: Sign[] }) => (
  <Group gap="0 1rem" flex={1}>
    {signs.map(({ sign, label, colour = "var(--accent)" }) => (
      <Text key={label} size="xs" c="dimmed">
        <b aria-hidden="true" style={{ color: colour }}>
          {sign}
        </b>{" "}
        {label}
      </Text>
    ))}
  </Group>
);
