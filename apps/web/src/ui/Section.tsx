import { type ReactNode, useState } from "react";
import css from "./section.module.css";

export const Section = ({ title, tools, children }: { title: string; tools?: ReactNode; children: ReactNode }) => (
  <section className={css.section} aria-label={title}>
    <div className={css.sectionHead}>
      <h3 className="caption">{title}</h3>
      {tools}
    </div>
    {children}
  </section>
);

export const Hint = ({ children }: { children: ReactNode }) => <p className={css.hint}>{children}</p>;

/** A collapsed section, whose content is only rendered while it is open. */
export function Collapsible({ title, children }: { title: string; children: ReactNode }) {
  const [isOpen, setOpen] = useState(false);
  return (
    <details className={css.folded} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>{title}</summary>
      {isOpen && children}
    </details>
  );
}

export const Rows = ({ children, empty }: { children: ReactNode[]; empty?: string }) =>
  children.length > 0 ? <ul className={css.rows}>{children}</ul> : empty && <Hint>{empty}</Hint>;

type Props = {
  icon?: ReactNode;
  title: ReactNode;
  detail?: ReactNode;
  aside?: ReactNode;
  /** Dims a row that has ended or been withdrawn. */
  past?: boolean;
  selected?: boolean;
  onSelect?(): void;
  /** The row's buttons. */
  children?: ReactNode;
};

export const Row = ({ icon, title, detail, aside, past, selected, onSelect, children }: Props) => (
  <li className={css.row} data-past={past || undefined} data-selected={selected || undefined}>
    {icon}
    <div className={css.rowText}>
      {onSelect ? (
        <button type="button" className="typed" aria-pressed={selected} onClick={onSelect}>
          {title}
        </button>
      ) : (
        <span className="typed">{title}</span>
      )}
      {detail && <small className="typed">{detail}</small>}
    </div>
    {aside && <span className={css.aside}>{aside}</span>}
    {children}
  </li>
);
