import { type ReactNode, useEffect } from "react";
import { useLocation, useRoute } from "wouter";
import { useApplyView } from "../../features/regions/useApplyView.ts";
import { connect } from "../../live/connection.ts";
import { useLive } from "../../live/store.ts";
import { useWatch } from "../../live/watch.ts";
import { LookupsContext } from "../../server/lookups.ts";
import { recordExport } from "../../server/record-access.ts";
import { useRead } from "../../server/useRead.ts";
import { ErrorBoundary } from "../../ui/ErrorBoundary.tsx";
import { LoadingOrError } from "../../ui/Loaded.tsx";
import { BackdatingBar } from "./Backdating.tsx";
import { ConnectionBanner } from "./Connection.tsx";
import { Header } from "./Header.tsx";
import { OwnPages } from "./OwnPages.tsx";
import { Reminders } from "./Reminders.tsx";
import { Signals } from "./Signals.tsx";
import css from "./shell.module.css";
import { UrgentMessages } from "./UrgentMessages.tsx";

export function Shell({ children, footer }: { children: ReactNode; footer?: ReactNode }) {
  const lookups = useRead("getLookups", {});
  const hasPicture = useLive(({ heardAtMs }) => heardAtMs !== null);
  const [isWall] = useRoute("/wall/:id?");
  const [path] = useLocation();
  const isRegionKnown = useWatch(({ regionId }) => regionId !== undefined);
  useEffect(() => (isRegionKnown ? connect() : undefined), [isRegionKnown]);
  const view = useApplyView();
  useEffect(() => {
    const [, id] = /^\/(?:incidents|reports\/(?!surge)[\w-]+)\/(\d+)/.exec(path) ?? [];
    const record = () => recordExport("print", Number(id) || undefined);
    addEventListener("beforeprint", record);
    return () => removeEventListener("beforeprint", record);
  }, [path]);

  return (
    <LookupsContext value={lookups.data ?? null}>
      <div className={css.shell}>
        {!isWall && <Header />}
        {!isWall && <BackdatingBar />}
        {!isWall && <Reminders />}
        {!isWall && <UrgentMessages />}
        {!isWall && <OwnPages />}
        <ConnectionBanner />
        <Signals />
        <main className={css.main}>
          {lookups.data && view.data && hasPicture ? (
            <ErrorBoundary screen={path}>{children}</ErrorBoundary>
          ) : (
            <LoadingOrError query={lookups.data ? view : lookups} />
          )}
        </main>
        {footer}
      </div>
    </LookupsContext>
  );
}
