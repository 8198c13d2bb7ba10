import { ActionIcon, Tooltip } from "@mantine/core";
import type { ComponentProps } from "react";

/** An icon button whose label is both its tooltip and its name for screen readers. */
export const IconButton = ({ label, ...button }: { label: string } & Omit<ComponentProps<"button">, "color">) => (
  <Tooltip label={label}>
    <ActionIcon variant="subtle" color="gray" c="inherit" fz="xs" fw={650} aria-label={label} {...button} />
  </Tooltip>
);
