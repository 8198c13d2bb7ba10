import { CloseButton } from "@mantine/core";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { useSelection } from "../state/useSelection.ts";
import css from "./panel.module.css";

type Props = {
  title: ReactNode;
  subtitle?: ReactNode;
  tools?: ReactNode;
  footer?: ReactNode;
  closable?: boolean;
  /** Passing this marks the panel as a form, so that letters typed in it are not taken as shortcuts. */
  onFocus?(): void;
  children: ReactNode;
};

/** The layout of the side panel: a heading, a scrolling body and a footer. */
export function Panel({ title, subtitle, tools, footer, closable = true, onFocus, children }: Props) {
  const { t } = useTranslation();
  const { select } = useSelection();
  return (
    <>
      <div className={css.panelHead}>
        <div style={{ flex: 1, minWidth: 0 }}>
          <h2>{title}</h2>
          {subtitle}
        </div>
        {tools}
        {closable && <CloseButton aria-label={t("common.close")} onClick={() => select({})} />}
      </div>
      {/* A panel without fields is a tab stop of its own, so that the keyboard can scroll it. */}
      <div
        className={css.panelBody}
        tabIndex={onFocus ? undefined : 0}
        onFocusCapture={onFocus}
        data-form={onFocus && true}
      >
        {children}
      </div>
      {footer && (
        <div className={css.panelFoot} data-form={onFocus && true}>
          {footer}
        </div>
      )}
    </>
  );
}
