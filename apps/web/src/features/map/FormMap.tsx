import { Box } from "@mantine/core";
import type { ComponentProps } from "react";
import { useRead } from "../../server/useRead.ts";
import { LoadingOrError } from "../../ui/Loaded.tsx";
import { BaseMap } from "./BaseMap.tsx";

type Props = Omit<ComponentProps<typeof BaseMap>, "maps"> & { height?: string };

/** A framed map among the fields of a form. */
export function FormMap({ height = "20rem", ...props }: Props) {
  const maps = useRead("listMaps", {});
  return (
    <Box h={height} bd="1px solid var(--line)" bdrs="sm" pos="relative" style={{ overflow: "hidden" }}>
      {maps.data ? <BaseMap {...props} maps={maps.data} inForm /> : <LoadingOrError query={maps} />}
    </Box>
  );
}
