import type { TeamStatus } from "@gripboard/contract";
import { useTranslation } from "react-i18next";
import { useLookups } from "../server/lookups.ts";
import css from "./badges.module.css";
import {
  CALL_COLOUR,
  gripColour,
  NEUTRAL_COLOUR,
  priorityColour,
  type ReadingStyle,
  STATUS_COLOURS,
  SURGE_COLOUR,
  strokesOf,
} from "./symbols.ts";

export const Glyph = ({ name }: { name: string }) => (
  <svg className={css.glyph} viewBox="0 0 24 24" aria-hidden="true">
    {strokesOf(name).map((stroke) => (
      <path key={stroke} d={stroke} />
    ))}
  </svg>
);

export function ServiceBadge({ service }: { service: string }) {
  const label = useLookups().label("services", service);
  return (
    <span className={css.service} role="img" aria-label={label} title={label}>
      <Glyph name={service} />
    </span>
  );
}

export function PriorityBadge({ priority }: { priority: string }) {
  const { label, urgencyOf } = useLookups();
  return (
    <span
      className={css.priority}
      style={{ background: priorityColour(urgencyOf(priority)) }}
      title={label("priorities", priority)}
    >
      {priority}
    </span>
  );
}

export const CallBadge = () => (
  <span className={css.priority} style={{ background: CALL_COLOUR }}>
    <Glyph name="call" />
  </span>
);

export const SurgeBadge = () => (
  <span className={css.priority} style={{ background: SURGE_COLOUR }}>
    <Glyph name="surge" />
  </span>
);

export const DoneBadge = () => (
  <span className={css.priority} style={{ background: NEUTRAL_COLOUR }}>
    <Glyph name="available" />
  </span>
);

/** Pass `decorative` when the status is also written beside the badge, so that screen readers don't repeat it. */
export function StatusBadge({ status, decorative }: { status: TeamStatus; decorative?: boolean }) {
  const label = useTranslation().t(`status.${status}`);
  return (
    <span
      className={css.status}
      style={{ background: STATUS_COLOURS[status] }}
      aria-hidden={decorative}
      role="img"
      aria-label={label}
      title={label}
    >
      <Glyph name={status} />
    </span>
  );
}

/** The symbol of a drawing or a centre, as the map shows it. */
export const SymbolBadge = ({ icon, colour }: { icon: string; colour: string }) => (
  <span className={css.plot} style={{ background: colour }}>
    <Glyph name={icon} />
  </span>
);

/** A reading or a threshold, as the map shows it. */
export const ReadingBadge = ({
  appearance: { sign, colour, filled },
  label,
}: {
  appearance: ReadingStyle;
  label: string;
}) => (
  <span
    className={css.sign}
    style={{ borderColor: colour, background: filled ? colour : "white", color: filled ? "white" : colour }}
    role="img"
    aria-label={label}
    title={label}
  >
    {sign}
  </span>
);

export const GripBadge = ({ level }: { level: number }) => (
  <span
    className={css.grip}
    style={{ background: gripColour(level) }}
    title={useLookups().label("grip-levels", String(level))}
  >
    GRIP {level}
  </span>
);

export const ShortcutKey = ({ children }: { children: string | number }) => <kbd className={css.key}>{children}</kbd>;
