import * as z from "zod";

const KINDS = ["link", "command", "write"] as const;

const name = z.string().regex(/^[^\s;]+$/, 'must be one name or pattern, such as "core*"');

const entry = z
  .strictObject({
    link: z
      .strictObject({
        from: name.describe("The targets that must not link it, by name or alias."),
        to: name.describe("The targets or libraries that they must not link, even through others."),
      })
      .describe("A link between targets. Both names may have * and ?."),
    command: z
      .string()
      .regex(/^[\w*?[\]!^-]+$/, 'must be one command\'s name or a pattern, such as "include_directories"')
      .describe("A command, function or macro that must not be called. It may have * and ?."),
    write: z.enum(["source-tree"]).describe("Where neither configuring nor the build may write."),
    except: z
      .array(z.string().regex(/^[^!#\s]/, "must list paths, none of which is empty or starts with ! or #"))
      .describe("Patterns, as in .gitignore, of the CMake files that may do it, or the files that may be written."),
    reason: z.string().describe("Why, or what to do instead. Each finding shows it."),
  })
  .partial()
  .superRefine((given, context) => {
    const [first, second] = KINDS.filter((kind) => given[kind] !== undefined);
    if (!first) context.addIssue({ code: "custom", message: "must have one of link, command and write" });
    if (second)
      context.addIssue({
        code: "custom",
        path: [second],
        message: `must not stand beside '${first}'; give each a [[forbid]] of its own`,
      });
  })
  .meta({ oneOf: KINDS.map((kind) => ({ required: [kind] })) });

/** The form of the setting `forbid`. */
export const forbidSchema = z.array(entry, "must be a list of tables; start each with [[forbid]]");
