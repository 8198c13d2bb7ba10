import type { ReactNode } from "react";
import { useEffect } from "react";
import { useTranslation } from "react-i18next";
import { Link, useLocation } from "wouter";
import { connect } from "../../live/connection.ts";
import { useLive } from "../../live/store.ts";
import { LookupsContext } from "../../server/lookups.ts";
import { useRead } from "../../server/useRead.ts";
import { useSession } from "../../session/session.ts";
import { ErrorBoundary } from "../../ui/ErrorBoundary.tsx";
import { ExerciseBadge } from "../../ui/ExerciseBadge.tsx";
import { LoadingOrError } from "../../ui/Loaded.tsx";
import { Preferences } from "../../ui/Preferences.tsx";
import { ConnectionBanner, ConnectionLight } from "./Connection.tsx";
import { Brand } from "./Header.tsx";
import css from "./shell.module.css";
import { UserMenu } from "./UserMenu.tsx";

/** The frame of a partner's screens. It has none of the desk's tools, and follows no region. */
export function PartnerShell({ children }: { children: ReactNode }) {
  const { exercise } = useSession();
  const { t } = useTranslation();
  const [path] = useLocation();
  const lookups = useRead("getLookups", {});
  const hasPicture = useLive(({ heardAtMs }) => heardAtMs !== null);
  const incidents = useLive(({ present }) => present.incident);
  useEffect(connect, []);
  return (
    <LookupsContext value={lookups.data ?? null}>
      <div className={css.shell}>
        <header className={css.header}>
          <Brand />
          <nav className={css.screens}>
            {incidents.size === 0 && <Link href="/">{t("shell.incidents")}</Link>}
            {[...incidents.values()].map(({ id, title }) => (
              <Link
                key={id}
                href={`/incidents/${id}`}
                aria-current={path.split("/")[2] === String(id) ? "page" : undefined}
              >
                #{id} {title}
              </Link>
            ))}
          </nav>
          {exercise && <ExerciseBadge />}
          <ConnectionLight />
          <div className={css.tools}>
            <Preferences />
            <UserMenu />
          </div>
        </header>
        <ConnectionBanner />
        <main className={css.main}>
          {lookups.data && hasPicture ? (
            <ErrorBoundary screen={path}>{children}</ErrorBoundary>
          ) : (
            <LoadingOrError query={lookups} />
          )}
        </main>
      </div>
    </LookupsContext>
  );
}
