import { Center } from "@mantine/core";
import { useLocation } from "wouter";
import { useRead } from "./server/useRead.ts";
import { SetUpPage } from "./session/SetUpPage.tsx";
import { SignInPage } from "./session/SignInPage.tsx";
import { SessionContext } from "./session/session.ts";
import { Shell } from "./shell/Shell.tsx";
import { Pending } from "./ui/Loaded.tsx";

const RETRY_MS = 2000;

/** The sign-in page takes the place of whatever was asked for, so the address and any draft are still there after it. */
export function App() {
  const [path] = useLocation();
  const query = useRead("getSession", {}, { retryEveryMs: RETRY_MS });
  if (!query.data) {
    return (
      <Center h="100dvh">
        <Pending query={query} />
      </Center>
    );
  }

  const { user, ...server } = query.data;
  if (path === "/set-up") return <SetUpPage />;
  if (!user) return <SignInPage {...server} />;
  return (
    <SessionContext value={{ ...server, user }}>
      <Shell key={user.id} />
    </SessionContext>
  );
}
