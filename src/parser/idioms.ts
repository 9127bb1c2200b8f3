import type { CommandNode } from "./syntax.js";

/** `X`, where `if(X)` is followed by `set(X ...)`. That gives no value to a variable that has none. */
export function tidiedName(before: CommandNode | undefined, { name, args }: CommandNode): string | undefined {
  if (name !== "set" || before?.name !== "if" || before.args.length !== 1) return undefined;
  return before.args[0]?.text === args[0]?.text ? args[0]?.text : undefined;
}
