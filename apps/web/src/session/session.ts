import { type InvitedTo, may, type Permission, type User } from "@gripboard/contract";
import { createContext, use, useEffect } from "react";
import { create } from "zustand";
import { persist } from "zustand/middleware";
import { useReplay } from "../live/replay.ts";
import { api, isRefusal, queryClient, refresh } from "../server/api.ts";
import { NOT_BACKDATING, useBackdating } from "../server/backdating.ts";
import { readOptions } from "../server/useRead.ts";

export type Session = {
  user: User;
  timeZone: string;
  exercise: boolean;
  /** These two are missing in the session that a phone has stored. */
  singleSignOn?: boolean;
  invitations?: InvitedTo[];
};

export const SessionContext = createContext<Session | null>(null);

export function useSession(): Session {
  const session = use(SessionContext);
  if (!session) throw new Error("There is only a session after signing in");
  return session;
}

/** Whether the user's role has a permission. */
export const useRoleAllows = (permission: Permission): boolean => may(useSession().user, permission);

/** Whether the user has a permission right now. During a replay only reading is allowed. */
export function useMay(permission: Permission): boolean {
  const isPast = useReplay(({ atMs }) => atMs !== null);
  return useRoleAllows(permission) && (!isPast || permission.startsWith("read"));
}

/** Whether the user may read the details of a service, and send its teams. */
export function useHasService(): (service: string) => boolean {
  const { services } = useSession().user;
  return (service) => !services || services.includes(service);
}

/** Clears the cached data when the user changes, so that the next user sees nothing of the previous one's. */
export function resetForNewUser(): void {
  queryClient.removeQueries({ predicate: ({ queryKey }) => queryKey[0] !== "getSession" });
  useBackdating.setState(NOT_BACKDATING);
  useSigningOut.setState({ isPending: false });
  refresh("getSession");
}

/** False from the moment that a sign-in is found to have ended, when the screens are taken away. */
export const isSignedIn = (): boolean =>
  queryClient.getQueryData(readOptions("getSession", {}).queryKey)?.user !== null;

/** A user who signs out without a connection is signed out here at once, and on the server as soon as it answers. */
const useSigningOut = create<{ isPending: boolean }>()(
  persist((): { isPending: boolean } => ({ isPending: false }), { name: "signing out" }),
);

const SIGN_OUT_WAIT_MS = 3000;

/** Ends the session on the server, and says whether that has worked. */
async function endSession(): Promise<boolean> {
  try {
    await api.call("signOut", {}, { signal: AbortSignal.timeout(SIGN_OUT_WAIT_MS) });
    return true;
  } catch (error) {
    return isRefusal(error, "signed-out");
  }
}

export async function signOut(): Promise<void> {
  const hasEnded = await endSession();
  sessionStorage.clear();
  if (hasEnded)
    queryClient.setQueryData(
      readOptions("getSession", {}).queryKey,
      (session) => session && { ...session, user: null },
    );
  if (hasEnded) resetForNewUser();
  else useSigningOut.setState({ isPending: true });
}

/** Whether a sign-out has yet to reach the server. It is tried again for as long as that is so. */
export function usePendingSignOut(): boolean {
  const { isPending } = useSigningOut();
  useEffect(() => {
    if (!isPending) return;
    const timer = setInterval(signOut, SIGN_OUT_WAIT_MS);
    return () => clearInterval(timer);
  }, [isPending]);
  return isPending;
}
