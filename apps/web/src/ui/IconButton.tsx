import { ActionIcon, Tooltip } from "@mantine/core";
import type { ComponentProps } from "react";

/** A quiet button whose icon is explained to the eye and to a screen reader alike. */
export const IconButton = ({ label, ...button }: { label: string } & Omit<ComponentProps<"button">, "color">) => (
  <Tooltip label={label}>
    <ActionIcon variant="subtle" color="gray" c="inherit" fz="xs" fw={650} aria-label={label} {...button} />
  </Tooltip>
);
