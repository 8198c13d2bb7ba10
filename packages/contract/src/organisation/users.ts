import { z } from "zod";
import { errorText } from "../platform/messages/field-errors.ts";
import { role } from "../platform/roles.ts";
import { adminListRoutes, type Routes } from "../platform/route.ts";
import { code, id, instant, listOf, name, paging, storable, text } from "../platform/values.ts";

export const MIN_PASSWORD_LENGTH = 8;

export const password = storable(200).min(MIN_PASSWORD_LENGTH);

export const phoneNumber = text(30).regex(/^\+?[\d(][\d ().-]{2,}$/, errorText("expected-phone"));

export const user = z
  .object({
    id,
    username: z.string(),
    name: z.string(),
    role,
    departmentId: id.nullable(),
    employeeCode: z.string().nullable(),
    disabled: z.boolean(),
    services: z.array(z.string()).nullable().describe("Whose details they may read and whose teams they may send"),
    isSystem: z.boolean().describe("Whether this is another system's account, which only has tokens"),
    hasPassword: z.boolean(),
    hasSecondFactor: z.boolean(),
    signOnSubject: z.string().nullable().describe("The `sub` by which the provider of single sign-on knows them"),
    phone: z.string().nullable(),
    functions: z.array(z.string()).describe("From `functions`: those that the user can be on call for"),
    qualifications: z.array(z.string()),
    deputyId: id.nullable().describe("Who is paged when the user doesn't come"),
    available: z.boolean(),
    availableAgainAt: instant.nullable(),
  })
  .meta({ id: "User" });
export type User = z.infer<typeof user>;

const userFields = z.strictObject({
  username: text(200).min(1).regex(/^\S+$/, errorText("has-spaces")),
  name,
  password: password.optional(),
  role,
  services: z.array(code).max(50).nullish().describe("Codes of the list `services`. Null for all"),
  isSystem: z.boolean().optional(),
  signOnSubject: text(255).min(1).nullish(),
  departmentId: id.nullish(),
  employeeCode: code.nullish(),
  disabled: z.boolean().optional(),
  phone: phoneNumber.nullish(),
  functions: z.array(code).max(50).optional(),
  qualifications: z.array(code).max(50).optional(),
  deputyId: id.nullish(),
});

const users = adminListRoutes("/api/users");

export const userRoutes = {
  listUsers: { ...users.list, summary: "The users", permission: "read-desk", query: paging, response: listOf(user) },
  createUser: {
    ...users.add,
    summary: "Add a user. Without a password they can be a team's member but can't sign in",
    body: userFields,
    response: user,
  },
  editUser: {
    ...users.edit,
    summary: "Change a user. A new password ends their sessions, and a disabled user's tokens stop working too",
    body: userFields.partial(),
    response: user,
  },
  removeUser: { ...users.remove, summary: "Delete a user whom no record refers to" },
} satisfies Routes;
