import { CountsButton } from "./CountsButton.tsx";
import { SymbolButton } from "./SymbolButton.tsx";
import css from "./scene.module.css";
import type { Crew } from "./useCrew.ts";

/** The buttons with which a crew adds counts and symbols to its incident. */
export function SceneTools({ crew }: { crew: Crew }) {
  const incident = crew.assignedJob?.incident ?? crew.linkedTo;
  if (!incident) return null;
  return (
    <div key={incident.id} className={css.tools}>
      <CountsButton crew={crew} incident={incident} />
      <SymbolButton crew={crew} incident={incident} />
    </div>
  );
}
