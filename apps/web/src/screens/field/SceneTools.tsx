import { CountsButton } from "./CountsButton.tsx";
import { MessageButton } from "./Messages.tsx";
import { PersonsButton } from "./PersonsButton.tsx";
import { PhotoButton } from "./PhotoButton.tsx";
import { SymbolButton } from "./SymbolButton.tsx";
import css from "./scene.module.css";
import type { Crew } from "./useCrew.ts";

/** The buttons with which a crew adds to its incident, and reaches the desk. */
export function SceneTools({ crew }: { crew: Crew }) {
  const incident = crew.assignedJob?.incident ?? crew.linkedTo;
  if (!incident) return <MessageButton crew={crew} />;
  return (
    <div key={incident.id} className={css.tools}>
      <MessageButton crew={crew} incidentId={incident.id} />
      <PhotoButton crew={crew} incident={incident} />
      <CountsButton crew={crew} incident={incident} />
      <SymbolButton crew={crew} incident={incident} />
      <PersonsButton crew={crew} incidentId={incident.id} />
    </div>
  );
}
