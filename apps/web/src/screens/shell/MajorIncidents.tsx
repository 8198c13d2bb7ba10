import { Link } from "wouter";
import { useReplayUrl } from "../../live/replay.ts";
import { useLive } from "../../live/store.ts";
import { gripColour, NEUTRAL_COLOUR } from "../../ui/symbols.ts";

/** The header has room for this many incidents, and links to the list for the rest. */
const SHOWN = 2;

/** Links in the header to the incidents with a GRIP level, highest first. */
export function MajorIncidents() {
  const replayUrl = useReplayUrl();
  const all = [...useLive(({ local }) => local.incident).values()]
    .filter(({ gripLevel }) => gripLevel > 0)
    .sort((a, b) => b.gripLevel - a.gripLevel || a.id - b.id);
  return (
    <>
      {all.slice(0, SHOWN).map(({ id, gripLevel, title }) => (
        <Link key={id} href={replayUrl(`/incidents/${id}`)} title={title ?? undefined} data-major>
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
