import { may, type Permission, type User } from "@gripboard/contract";
import { createContext, use } from "react";
import { useReplay } from "../live/replay.ts";
import { queryClient, refresh } from "../server/api.ts";
import { NOT_BACKDATING, useBackdating } from "../server/backdating.ts";
import { useCommand } from "../server/useCommand.ts";

export type Session = { user: User; timeZone: string; exercise: boolean };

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

/** Clears the cached data when the user changes, so that the next user sees nothing of the previous one's. */
export function resetForNewUser(): void {
  queryClient.removeQueries({ predicate: ({ queryKey }) => queryKey[0] !== "getSession" });
  useBackdating.setState(NOT_BACKDATING);
  refresh("getSession");
}

export function useSignOut(): () => void {
  const signOut = useCommand("signOut", {
    onDone() {
      sessionStorage.clear();
      resetForNewUser();
    },
  });
  return () => signOut.send({});
}
