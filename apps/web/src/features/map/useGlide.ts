import type { Id, LonLat, Position } from "@gripboard/contract";
import { between, distanceM, headingDeg } from "@gripboard/temporal";
import { useReducedMotion } from "@mantine/hooks";
import { useEffect, useRef, useState } from "react";
import { useIsPast, useLive } from "../../live/store.ts";

type Glide = { position: Position; from: LonLat; startMs: number; lastsMs: number; headingDeg: number | null };

export type Glided = { position: Position; at: LonLat; headingDeg: number | null };

const FRAME_MS = 66;
const LONGEST_GLIDE_MS = 3000;

/**
 * Every frame redraws all teams. With more teams than this, markers jump from fix to fix and are redrawn less often.
 */
const MOST_GLIDING = 400;
const CROWDED_FRAME_MS = 1000;

const STANDING_M = 3;

/**
 * A longer move than this is not animated, because the team was out of touch and won't have driven in a straight line.
 */
const JUMP_M = 500;

const whereIs = ({ from, position, startMs, lastsMs }: Glide, nowMs: number): LonLat =>
  nowMs >= startMs + lastsMs
    ? position.location.coordinates
    : between(from, position.location.coordinates, (nowMs - startMs) / lastsMs);

function glideTo(position: Position, earlier: Glide | undefined, nowMs: number, animate: boolean): Glide {
  const to = position.location.coordinates;
  const last = earlier?.position ?? position;
  const metres = distanceM(last.location.coordinates, to);
  const moved = metres > STANDING_M && metres < JUMP_M;
  const gapMs = Date.parse(position.observedAt) - Date.parse(last.observedAt);
  const heading = position.headingDeg ?? (moved ? headingDeg(last.location.coordinates, to) : null);
  return {
    position,
    from: earlier ? whereIs(earlier, nowMs) : to,
    startMs: nowMs,
    lastsMs: moved && animate ? Math.min(gapMs, LONGEST_GLIDE_MS) : 0,
    headingDeg: position.speedMPerS === 0 ? null : heading,
  };
}

/** Animates each team's marker from where it was last drawn to its latest fix. */
export function useGlide(): ReadonlyMap<Id, Glided> {
  // A replay is not animated here, because it already supplies a new position for every frame.
  const isPast = useIsPast();
  const mayAnimate = !useReducedMotion() && !isPast;
  const glides = useRef(new Map<Id, Glide>());
  const [frame, setFrame] = useState<ReadonlyMap<Id, Glided>>(new Map());

  useEffect(() => {
    let timer: number | undefined;

    function draw(): void {
      const { positions } = useLive.getState();
      const nowMs = performance.now();
      const isCrowded = positions.size > MOST_GLIDING;
      const next = new Map<Id, Glide>();
      const drawn = new Map<Id, Glided>();
      let isGliding = false;
      for (const [id, position] of positions) {
        const earlier = glides.current.get(id);
        const glide =
          earlier?.position === position ? earlier : glideTo(position, earlier, nowMs, mayAnimate && !isCrowded);
        next.set(id, glide);
        drawn.set(id, { position, at: whereIs(glide, nowMs), headingDeg: glide.headingDeg });
        isGliding ||= nowMs < glide.startMs + glide.lastsMs;
      }
      glides.current = next;
      setFrame(drawn);

      const drawIfMoved = () => {
        timer = undefined;
        if (isGliding || useLive.getState().positions !== positions) draw();
      };
      timer = window.setTimeout(drawIfMoved, isCrowded && !isPast ? CROWDED_FRAME_MS : FRAME_MS);
    }

    draw();
    const unsubscribe = useLive.subscribe((live, before) => {
      if (live.positions !== before.positions && timer === undefined) timer = window.setTimeout(draw);
    });
    return () => {
      unsubscribe();
      clearTimeout(timer);
    };
  }, [mayAnimate, isPast]);

  return frame;
}
