import { may, type Permission, type User } from "@gripboard/contract";
import { createContext, use } from "react";
import { useReplay } from "../live/replay.ts";
import { queryClient, refresh } from "../server/api.ts";
import { LIVE, usePaper } from "../server/paper.ts";
import { useCommand } from "../server/useCommand.ts";

export type Session = { user: User; timeZone: string; exercise: boolean };

export const SessionContext = createContext<Session | null>(null);

export function useSession(): Session {
  const session = use(SessionContext);
  if (!session) throw new Error("There is only a session after signing in");
  return session;
}

/** What the user's role allows. */
export const useRole = (permission: Permission): boolean => may(useSession().user, permission);

/** What the user may do to what is shown. The past can only be read. */
export function useMay(permission: Permission): boolean {
  const isPast = useReplay(({ atMs }) => atMs !== null);
  return useRole(permission) && (!isPast || permission.startsWith("read"));
}

/** Nothing that one user has read may be shown to the next. */
export function changeUser(): void {
  queryClient.removeQueries({ predicate: ({ queryKey }) => queryKey[0] !== "getSession" });
  usePaper.setState(LIVE);
  refresh("getSession");
}

export function useSignOut(): () => void {
  const signOut = useCommand("signOut", {
    onDone() {
      sessionStorage.clear();
      changeUser();
    },
  });
  return () => signOut.send({});
}
