import { Fragment, type ReactNode } from "react";
import css from "./facts.module.css";

/** Labelled values, leaving out those that are empty. */
export const Facts = ({ facts }: { facts: [label: string, value: ReactNode][] }) => (
  <dl className={css.facts}>
    {facts
      .filter(([, value]) => value)
      .map(([label, value]) => (
        <Fragment key={label}>
          <dt>{label}</dt>
          <dd className="typed">{value}</dd>
        </Fragment>
      ))}
  </dl>
);
