import { Link } from "wouter";
import { useLive } from "../live/store.ts";
import { gripColour } from "../ui/symbols.ts";

/** There is room for this many. The list of incidents has the rest. */
const SHOWN = 2;

/** Leads from every screen to the incidents that have been scaled up, the highest first. */
export function MajorIncidents() {
  return [...useLive(({ world }) => world.incident).values()]
    .filter(({ gripLevel }) => gripLevel > 0)
    .sort((a, b) => b.gripLevel - a.gripLevel || b.id - a.id)
    .slice(0, SHOWN)
    .map(({ id, gripLevel, title }) => (
      <Link key={id} href={`/incidents/${id}`} title={title ?? undefined} data-major>
        <span style={{ background: gripColour(gripLevel) }}>
          GRIP {gripLevel} #{id}
        </span>
      </Link>
    ));
}
