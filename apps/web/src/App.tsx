import { Center } from "@mantine/core";
import { useEffect, useEffectEvent } from "react";
import { useTranslation } from "react-i18next";
import { useLocation } from "wouter";
import { exerciseLanguage, useExerciseTexts } from "./language/exercise-texts.ts";
import { PartnerRoutes, Routes } from "./Routes.tsx";
import { clearUnlessOwnedBy, useOfflineStore } from "./screens/field/offline-store.ts";
import { UnsentItems } from "./screens/field/UnsentItems.tsx";
import { Shell } from "./screens/shell/Shell.tsx";
import { SignInPage } from "./screens/sign-in/SignInPage.tsx";
import { refresh } from "./server/api.ts";
import { useRead } from "./server/useRead.ts";
import { SessionContext, usePendingSignOut } from "./session/session.ts";
import { LoadingOrError } from "./ui/Loaded.tsx";
import { lazyComponent } from "./ui/lazy-component.tsx";

const SetUpPage = lazyComponent("SetUpPage", () => import("./screens/sign-in/SetUpPage.tsx"));
const EnrolPage = lazyComponent("EnrolPage", () => import("./screens/sign-in/EnrolPage.tsx"));
const PartnerShell = lazyComponent("PartnerShell", () => import("./screens/shell/PartnerShell.tsx"));
const FieldPage = lazyComponent("FieldPage", () => import("./screens/field/FieldPage.tsx"));
const CrewBar = lazyComponent("CrewBar", () => import("./screens/field/CrewBar.tsx"), { showSpinner: false });
const PagingPage = lazyComponent("PagingPage", () => import("./screens/paging/PagingPage.tsx"));
const PageLink = lazyComponent("PageLink", () => import("./screens/paging/PageLink.tsx"));
const ReferencePage = lazyComponent("ReferencePage", () => import("./screens/reference/ReferencePage.tsx"));

const RETRY_MS = 2000;

/**
 * The sign-in page is drawn in place of the requested screen, without a redirect, so the URL and any draft survive
 * signing in.
 */
export function App() {
  const { t } = useTranslation();
  const [path] = useLocation();
  const query = useRead("getSession", {}, { retryEveryMs: RETRY_MS });
  const storedSession = useOfflineStore(({ session }) => session);
  const hasOwnTeam = useOfflineStore(({ view }) => view !== undefined);
  const isSigningOut = usePendingSignOut();
  // The field page opens with the session stored on the phone, so that it works without a connection.
  const known =
    query.data ??
    (path === "/field" && storedSession ? { ...storedSession, exerciseSignIn: false, mustEnrol: false } : undefined);
  const session = known && isSigningOut ? { ...known, user: null } : known;
  const hasExerciseTexts = useExerciseTexts(session?.exercise ?? false);
  const userId = isSigningOut ? null : query.data && (query.data.user?.id ?? null);
  const redirectCrewToFieldPage = useEffectEvent(() => {
    // This is a full page load, because the service worker only serves a page that was opened within its scope.
    if (session?.user?.role === "field" && path === "/" && !location.search) location.replace("/field");
  });
  useEffect(() => {
    if (userId === undefined) return;
    clearUnlessOwnedBy(userId);
    redirectCrewToFieldPage();
  }, [userId]);
  useEffect(() => {
    document.title = session?.exercise ? `${t("shell.exercise")} · Gripboard` : "Gripboard";
  }, [session?.exercise, t]);

  useEffect(() => {
    // The session came before the exercise's texts, and holds the user's made-up name.
    if (hasExerciseTexts && exerciseLanguage() !== "en") refresh("getSession");
  }, [hasExerciseTexts]);

  if (!session || !hasExerciseTexts) {
    return (
      <Center h="100dvh">
        <LoadingOrError query={query} />
      </Center>
    );
  }

  const { user, ...server } = session;
  if (path === "/set-up") return <SetUpPage />;
  if (path === "/reference") return <ReferencePage />;
  if (path === "/page") return <PageLink exercise={session.exercise} />;
  if (!user) return <SignInPage {...server} warning={<UnsentItems />} />;
  return (
    <SessionContext key={user.id} value={{ ...server, user }}>
      {session.mustEnrol ? (
        <EnrolPage />
      ) : user.role === "partner" ? (
        <PartnerShell>
          <PartnerRoutes />
        </PartnerShell>
      ) : path === "/field" ? (
        <FieldPage />
      ) : path === "/paging" ? (
        <PagingPage />
      ) : (
        <Shell footer={(user.role === "field" || hasOwnTeam) && <CrewBar />}>
          <Routes />
        </Shell>
      )}
    </SessionContext>
  );
}
