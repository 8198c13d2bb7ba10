import { z } from "zod";
import type { LookupList } from "./lookups.ts";
import type { InvitationPart } from "./roles.ts";

/** Some fields of an entity, as a journal entry holds them. */
export type Fields = Record<string, unknown>;

/**
 * Whom a private field is meant for. Each audience is open to the desk, and to a crew for its own incident. A user who
 * is limited to services always gets the first two, and the others as `docs/security.md` describes.
 */
export const privateAudience = z.enum(["sent", "operational", "caller", "service", "medical", "persons"]);
export type PrivateAudience = z.infer<typeof privateAudience>;

/** The lookup lists whose codes a field holds, by the JSON path within it. The empty path is the field itself. */
type Codes = Record<string, LookupList>;

type PublicText = { audience: "everyone"; retention: "keep"; codes?: Codes };
type PrivateText<Value> = {
  audience: PrivateAudience;
  retention: "keep" | { eraseTo: Value };
  codes?: Codes;
  /** A key, at any depth within the field, whose value only the medical audience gets. */
  medicalKey?: string;
};
type NoFreeText = { codes: Codes };

export type FieldRule = PublicText | PrivateText<unknown> | NoFreeText;

/** A private field must be optional in its schema, because it is left out for a reader who may not see it. */
type RuleFor<Value> =
  PublicText | NoFreeText | (undefined extends Value ? PrivateText<NonNullable<Value> | null> : never);

/** Free text that every reader sees, and that retention leaves alone. */
export const PUBLIC_TEXT = { audience: "everyone", retention: "keep" } as const;

/** Marks a string that the program generates, or whose format the API checks. */
export const NO_FREE_TEXT = { codes: {} } as const;

export const codeFrom = (list: LookupList, path = ""): NoFreeText => ({ codes: { [path]: list } });

/** The path to the keys of a field that is a map. */
export const KEYS = "keyvalue().key";

type HoldsString<Value> = string extends Value
  ? true
  : Value extends readonly (infer Item)[]
    ? HoldsString<Item>
    : Value extends object
      ? string extends keyof Value
        ? true
        : { [Key in keyof Value]-?: HoldsString<Value[Key]> }[keyof Value]
      : never;

type IsInstant<Schema> = Schema extends z.ZodISODateTime
  ? true
  : Schema extends z.ZodNullable<infer Inner> | z.ZodOptional<infer Inner> | z.ZodDefault<infer Inner>
    ? IsInstant<Inner>
    : false;

/** The fields that can hold text at any depth, apart from instants and fixed lists of values. */
type StringFields<Shape> = {
  [Key in keyof Shape]: IsInstant<Shape[Key]> extends true
    ? never
    : true extends HoldsString<z.output<Shape[Key]>>
      ? Key
      : never;
}[keyof Shape];

export type FieldRules<Shape> = { [Key in StringFields<Shape>]: RuleFor<z.output<Shape[Key]>> } & {
  [Key in keyof Shape]?: RuleFor<z.output<Shape[Key]>>;
};

/**
 * An entity is in the picture `from` an instant, `while` its fields have the given values, and no later than `until`.
 */
export type Lifespan<Entity> = { from: keyof Entity & string; while: Partial<Entity>; until?: keyof Entity & string };

type Period = { startedAt: string; endedAt: string | null };
type IfHas<Entity, Needed, Choice> = Entity extends Needed ? Choice : never;

/**
 * Says what happens to an entity at each event. With `custom`, the server must supply a rule, or it doesn't compile.
 */
export type Lifecycle<Entity> = {
  /** When its incident is merged into another. */
  onMerge: "stay" | "custom" | ("incidentId" extends keyof Entity ? "move" : never);
  /** When its incident closes. */
  onClose: "stay" | "custom" | IfHas<Entity, Period, "end">;
  /** When its incident is reopened. */
  onReopen: "stay" | "custom";
  /** When its team is disbanded. */
  onDisband: "stay" | "custom" | IfHas<Entity, Period & { teamId: unknown }, "end">;
};

/** Everything that the general mechanisms need to know of an entity, apart from its fields. */
export type EntityRules<Entity> = Lifecycle<Entity> & {
  /** Its journal entries are named `entity.event`. The first of these creates it. */
  events: readonly [string, ...string[]];
  picture: {
    /** The name of its list in the picture. */
    list: string;
    /** Whether it is in the picture as long as its incident is open. A whole incident then has that list too. */
    withIncident: boolean;
    /** When it is in the picture by itself. */
    lifespan?: Lifespan<Entity>;
  };
  /**
   * Which desks load it with their overview: all of them, those of its region, or only those that open its incident.
   * A part that reaches all desks takes its incident along.
   */
  desks: "all" | "region" | "opened";
  /** The overview only holds those that have these values. The others come when their incident is opened. */
  inOverviewWhile?: Partial<Entity>;
  /**
   * Which phones receive a change: all, those of the crews on the entity's incident and of its own team, or only those
   * of the team or the user that the entry names.
   */
  phones: "all" | "involved" | "team";
  /**
   * For an entity whose newest sample is the current value: the fields that its samples share within an incident, such
   * as the kind of a count.
   */
  series?: readonly (keyof Entity & string)[];
  /** For readers who may not see private fields: the values that replace public ones, in entities that match `where`. */
  placeholders?: { where: Partial<Entity>; values: Partial<Entity> };
  /**
   * The part of an invitation that shows it to a partner, if it matches `where`, with `blanks` in place of those fields.
   * Without this, the entity doesn't exist for partners.
   */
  partners?: { part: InvitationPart | "any"; where?: Partial<Entity>; blanks?: Partial<Entity> };
  /** The field by which the audit trail names it. */
  namedBy?: keyof Entity & string;
  /** Retention erases its fields once its incident has been closed for long enough, apart from these exceptions. */
  retention?: {
    keepWhere?: Partial<Entity>;
    /** Also erases entities without an incident that have these `values`, counting their age from the field `since`. */
    alsoWhere?: { values: Partial<Entity>; since: keyof Entity & string };
  };
  /**
   * Turns the fields of an entry from an earlier release into today's shape, as it is read. It gets the public and
   * the private part of every entry, of which most hold only some fields.
   * A field that is merely new needs no more than a `.default()` in the schema.
   */
  upgrade?: (fields: Fields) => Fields;
};

export type EntityDefinition = EntityRules<Fields & Period & { incidentId: unknown; teamId: unknown }> & {
  schema: z.ZodObject;
  fields: Record<string, FieldRule | undefined>;
};

/** Describes an entity once. Leaving out a decision, or a field that holds text, is a type error. */
export const defineEntity = <
  Schema extends z.ZodObject,
  const Rules extends EntityRules<z.output<Schema>> & { fields: FieldRules<Schema["shape"]> },
>(
  schema: Schema,
  rules: Rules,
) => ({ ...rules, schema });

/** Something whose changes are audited but not replayed. */
export type RecordDefinition = {
  events: readonly string[];
  /** Who receives the journal entries. With `planners`, other users learn that the record changed, but not how. */
  audience: "everyone" | "planners" | "administrators";
  phones: "all" | "none";
  /** The table and column from which the audit trail reads the record's name. */
  namedBy?: { table: string; column: string };
  /** The fields that can name a person, and the table that holds their present values. */
  personal?: { table: string; fields: readonly string[] };
};
