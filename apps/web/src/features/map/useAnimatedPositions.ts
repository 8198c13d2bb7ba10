import type { Id, LonLat, Position } from "@gripboard/contract";
import { between, distanceM, headingDeg } from "@gripboard/temporal";
import { useReducedMotion } from "@mantine/hooks";
import { useEffect, useRef, useState } from "react";
import { useIsPast, useLive } from "../../live/store.ts";

type MarkerAnimation = {
  position: Position;
  from: LonLat;
  startMs: number;
  durationMs: number;
  headingDeg: number | null;
};

export type AnimatedPosition = { position: Position; at: LonLat; headingDeg: number | null };

const FRAME_MS = 66;
const MAX_ANIMATION_MS = 3000;

/**
 * Every frame redraws all teams. With more teams than this, markers jump from fix to fix and are redrawn less often.
 */
const MAX_ANIMATED_TEAMS = 400;
const CROWDED_FRAME_MS = 1000;

const STATIONARY_M = 3;

/**
 * A longer move than this is not animated, because the team was out of touch and won't have driven in a straight line.
 */
const JUMP_M = 500;

const coordinatesAt = ({ from, position, startMs, durationMs }: MarkerAnimation, nowMs: number): LonLat =>
  nowMs >= startMs + durationMs
    ? position.location.coordinates
    : between(from, position.location.coordinates, (nowMs - startMs) / durationMs);

function animateTo(
  position: Position,
  earlier: MarkerAnimation | undefined,
  nowMs: number,
  animate: boolean,
): MarkerAnimation {
  const to = position.location.coordinates;
  const last = earlier?.position ?? position;
  const metres = distanceM(last.location.coordinates, to);
  const moved = metres > STATIONARY_M && metres < JUMP_M;
  const gapMs = Date.parse(position.observedAt) - Date.parse(last.observedAt);
  const heading = position.headingDeg ?? (moved ? headingDeg(last.location.coordinates, to) : null);
  return {
    position,
    from: earlier ? coordinatesAt(earlier, nowMs) : to,
    startMs: nowMs,
    durationMs: moved && animate ? Math.min(gapMs, MAX_ANIMATION_MS) : 0,
    headingDeg: position.speedMPerS === 0 ? null : heading,
  };
}

/** Animates each team's marker from where it was last drawn to its latest fix. */
export function useAnimatedPositions(): ReadonlyMap<Id, AnimatedPosition> {
  // A replay is not animated here, because it already supplies a new position for every frame.
  const isPast = useIsPast();
  const mayAnimate = !useReducedMotion() && !isPast;
  const animations = useRef(new Map<Id, MarkerAnimation>());
  const [frame, setFrame] = useState<ReadonlyMap<Id, AnimatedPosition>>(new Map());

  useEffect(() => {
    let timer: number | undefined;

    function draw(): void {
      const { positions } = useLive.getState();
      const nowMs = performance.now();
      const isCrowded = positions.size > MAX_ANIMATED_TEAMS;
      const next = new Map<Id, MarkerAnimation>();
      const drawn = new Map<Id, AnimatedPosition>();
      let isAnimating = false;
      for (const [id, position] of positions) {
        const earlier = animations.current.get(id);
        const animation =
          earlier?.position === position ? earlier : animateTo(position, earlier, nowMs, mayAnimate && !isCrowded);
        next.set(id, animation);
        drawn.set(id, { position, at: coordinatesAt(animation, nowMs), headingDeg: animation.headingDeg });
        isAnimating ||= nowMs < animation.startMs + animation.durationMs;
      }
      animations.current = next;
      setFrame(drawn);

      const drawIfMoved = () => {
        timer = undefined;
        if (isAnimating || useLive.getState().positions !== positions) draw();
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
