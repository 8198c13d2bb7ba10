import { Link } from "wouter";
import { useReplayLinks } from "../../live/replay.ts";
import { useLive } from "../../live/store.ts";
import { gripColour, NEUTRAL_COLOUR } from "../../ui/symbols.ts";

/** There is room for this many. The list of incidents has the rest. */
const SHOWN = 2;

/** Leads from every screen to the incidents that have been scaled up, the highest first. */
export function MajorIncidents() {
  const inReplay = useReplayLinks();
  const all = [...useLive(({ local }) => local.incident).values()]
    .filter(({ gripLevel }) => gripLevel > 0)
    .sort((a, b) => b.gripLevel - a.gripLevel || a.id - b.id);
  return (
    <>
      {all.slice(0, SHOWN).map(({ id, gripLevel, title }) => (
        <Link key={id} href={inReplay(`/incidents/${id}`)} title={title ?? undefined} data-major>
          <span style={{ background: gripColour(gripLevel) }}>
            GRIP {gripLevel} #{id}
          </span>
        </Link>
      ))}
      {all.length > SHOWN && (
        <Link href="/incidents?state=open" data-major>
          <span style={{ background: NEUTRAL_COLOUR }}>+{all.length - SHOWN}</span>
        </Link>
      )}
    </>
  );
}
