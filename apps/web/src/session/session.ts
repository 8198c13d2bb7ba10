import { may, type Permission, type User } from "@gripboard/contract";
import { createContext, use } from "react";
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

export const useMay = (permission: Permission): boolean => may(useSession().user, permission);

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
