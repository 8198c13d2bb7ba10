import { isOutline, type Outline, verticesOf } from "@gripboard/contract";
import { Button, Group, Text } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { BorderLayer } from "../../../features/map/BorderLayer.tsx";
import { Reshape, Sketch } from "../../../features/map/Sketch.tsx";

/** A boundary with more corners than this can't be reshaped, because there would be too many handles to drag. */
const MAX_DRAGGABLE_CORNERS = 500;

/** Edits a boundary, with `buttons` among a form's fields and `layer` on its map. */
export function useBoundary(outline: Outline | null, onChange: (outline: Outline | null) => void) {
  const { t } = useTranslation();
  // While reshaping, the state is the outline as it was at the start, so that edits don't restart the tool.
  const [tool, setTool] = useState<"draw" | Outline>();
  const button = (label: string, onClick: () => void) => (
    <Button size="compact-sm" variant="default" onClick={onClick}>
      {label}
    </Button>
  );
  const hint = tool ? (tool === "draw" ? "regions.drawHint" : "regions.reshapeHint") : !outline && "regions.noBoundary";
  return {
    buttons: (
      <Group gap="xs">
        {tool ? (
          button(t(tool === "draw" ? "common.cancel" : "regions.done"), () => setTool(undefined))
        ) : (
          <>
            {button(t(outline ? "regions.drawAgain" : "regions.draw"), () => setTool("draw"))}
            {outline &&
              verticesOf(outline).length <= MAX_DRAGGABLE_CORNERS &&
              button(t("regions.reshape"), () => setTool(outline))}
            {outline && button(t("common.remove"), () => onChange(null))}
          </>
        )}
        <Text size="sm" c="dimmed" flex={1}>
          {hint && t(hint)}
        </Text>
      </Group>
    ),
    layer: (
      <>
        <BorderLayer id="boundary" outlines={outline ? [outline] : []} filled />
        {tool === "draw" && (
          <Sketch
            mode="polygon"
            onDrawn={(shape) => {
              if (isOutline(shape)) onChange(shape);
              setTool(undefined);
            }}
          />
        )}
        {tool && tool !== "draw" && <Reshape shape={tool} onChange={(shape) => isOutline(shape) && onChange(shape)} />}
      </>
    ),
  };
}
