import { effectiveVersions } from "@gripboard/temporal";
import { useIsMutating } from "@tanstack/react-query";
import { useState } from "react";
import { useHazmat } from "../../../features/hazmat/useHazmat.ts";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { useDrawings } from "../../../live/useDrawings.ts";
import { isSameValue } from "../../../ui/draft.ts";
import type { Tool } from "../state/tools.ts";

type Version = { shape: unknown; author?: string | null };

/** The current version of what a tool will replace. */
function useReplacedShape(tool: Tool): Version | undefined {
  const { incident } = useIncidentContext();
  const { plumes, template } = useHazmat();
  const drawings = useDrawings();
  switch (tool.make) {
    case "area": {
      const last = effectiveVersions(incident.areaHistory.filter(({ kind }) => kind === tool.kind)).at(-1);
      return { shape: last?.geometry, author: last?.author };
    }
    case "adjusted-contour": {
      const plume = plumes.find(({ label }) => label === tool.label);
      return { shape: plume?.contours.find(({ level }) => level === tool.level)?.geometry, author: plume?.author };
    }
    case "redrawing":
      return { shape: drawings.find(({ id }) => id === tool.id)?.geometry };
    case "moved-centre":
      return { shape: incident.centres.find(({ id }) => id === tool.id)?.location };
    case "section":
      return { shape: incident.sections.find(({ id }) => id === tool.id)?.geometry };
    case "template":
      return { shape: template?.location, author: template?.author };
    default:
      return undefined;
  }
}

/** The version that a colleague has saved while the user was drawing, until the user accepts that theirs replaces it. */
export function useRivalShape(tool: Tool): { rival: Version | undefined; accept(): void } {
  const current = useReplacedShape(tool);
  const [seen, setSeen] = useState({ tool, shape: current?.shape });
  const accept = () => setSeen({ tool, shape: current?.shape });
  // The feed can bring the user's own save before its answer does, and that is no rival.
  const isSaving = useIsMutating() > 0;
  if (seen.tool !== tool) accept();
  const hasChanged = seen.tool === tool && !isSaving && !isSameValue(seen.shape, current?.shape);
  return { rival: hasChanged ? current : undefined, accept };
}
