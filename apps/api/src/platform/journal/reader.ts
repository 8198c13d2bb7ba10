import type { Id, InvitedTo, PrivateAudience, Role, Scope } from "@gripboard/contract";

/** An incident or a call, to which details belong. */
export type Subject = `${"incident" | "call"} ${Id}`;

/** Whom the details of one entity are for, apart from those who have all services. */
export type Circle = {
  subjects: Subject[];
  /** Null while nothing names a service, and every service may have to deal with it. */
  services: string[] | null;
  /** Whoever took the call or entered the details. */
  userIds: (Id | null)[];
};

/** Everything that decides what somebody may see. */
export type Reader = {
  role: Role;
  scope: Scope;
  userId: Id | null;
  /** The incident that the reader's own team is on now. */
  incidentId: Id | null;
  teamService: string | null;
  /** Null for a reader who has all services. */
  services: string[] | null;
  /** What the reader has opened in an emergency. */
  emergencies: Subject[];
  invitations: InvitedTo[];
  /** By `entity id`, from `withCircles`. Details whose circle is missing stay closed to a reader with some services. */
  circles?: Map<string, Circle>;
  /** Collects the details that are given during one request, for the record of access. */
  given?: Map<Subject, Set<PrivateAudience>>;
};

export const readerWithRole = (role: Role, scope: Scope): Reader => ({
  role,
  scope,
  userId: null,
  incidentId: null,
  teamService: null,
  services: null,
  emergencies: [],
  invitations: [],
});

/** Only what makes a difference to this reader, so that readers with equal rights can share one answer. */
export function rightsOf(reader: Reader): Reader {
  const { role, scope, userId, incidentId, teamService, services, emergencies, invitations } = reader;
  return {
    ...readerWithRole(role, scope),
    ...(role === "field" && { userId, incidentId, teamService }),
    ...(services && { userId, services, emergencies }),
    invitations,
  };
}
