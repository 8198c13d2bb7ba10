import { type ReactNode, useEffect } from "react";
import { useLocation, useRoute } from "wouter";
import { useFollowView } from "../../features/regions/useFollowView.ts";
import { connect } from "../../live/connection.ts";
import { useLive } from "../../live/store.ts";
import { LookupsContext } from "../../server/lookups.ts";
import { useRead } from "../../server/useRead.ts";
import { Guard } from "../../ui/Guard.tsx";
import { Pending } from "../../ui/Loaded.tsx";
import { ConnectionBanner } from "./Connection.tsx";
import { Header } from "./Header.tsx";
import { PaperBar } from "./Paper.tsx";
import { Signals } from "./Signals.tsx";
import css from "./shell.module.css";

export function Shell({ children }: { children: ReactNode }) {
  const lookups = useRead("getLookups", {});
  const hasPicture = useLive(({ heardAtMs }) => heardAtMs !== null);
  const [isWall] = useRoute("/wall/:id?");
  const [path] = useLocation();
  useEffect(connect, []);
  const view = useFollowView();

  return (
    <LookupsContext value={lookups.data ?? null}>
      <div className={css.shell}>
        {!isWall && <Header />}
        {!isWall && <PaperBar />}
        <ConnectionBanner />
        <Signals />
        <main className={css.main}>
          {lookups.data && view.data && hasPicture ? (
            <Guard screen={path}>{children}</Guard>
          ) : (
            <Pending query={lookups.data ? view : lookups} />
          )}
        </main>
      </div>
    </LookupsContext>
  );
}
