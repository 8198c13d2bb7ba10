import { may } from "@gripboard/contract";
import { useUsers } from "../../server/directory.ts";
import { useMay } from "../../session/session.ts";

/** The users who can look after an incident. Only those who may dispatch themselves get the list. */
export function useDispatchers() {
  const users = useUsers(useMay("dispatch")).data ?? [];
  return users.filter(({ role, disabled }) => !disabled && may({ role }, "dispatch"));
}
