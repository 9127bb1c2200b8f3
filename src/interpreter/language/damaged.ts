import { show } from "../../core/display.js";
import { derivedHole, ofVariable } from "../../core/holes.js";
import { textOf } from "../../core/source.js";
import type { Call } from "../../model/call.js";
import { withoutComments } from "../../parser/list-file.js";
import type { Interpreter } from "../state/interpreter.js";
import { recordUnseenCode } from "./unseen.js";

/** Whatever their arguments were, these affect only what they name. */
const ACTS_ON_WHAT_IT_NAMES =
  /^(?:set|list|string|option|message|install|add_(?:library|executable|dependencies|test|custom_\w+)|target_\w+|set_target_properties)$/;

/** Passes over text that could not be parsed, and records what it could have done. */
export function runDamaged(call: Call, run: Interpreter): void {
  const description = `text in ${show(call.node.file.path)} that could not be parsed`;
  const words =
    withoutComments(textOf(call.node))
      .slice(call.name.length)
      .match(/[\w:.+-]+/g) ?? [];
  if (!ACTS_ON_WHAT_IT_NAMES.test(call.name)) recordUnseenCode(run, call, description, true);
  else if (call.name.startsWith("add_"))
    run.configuration.gaps.push({ call, description, targets: true, paths: [run.directory.binary] });
  else run.configuration.gaps.push({ call, description });
  if (!/^(?:set|list|string|option)$/.test(call.name)) return;
  for (const name of call.name === "string" ? words : words.slice(0, 2))
    run.set(name, derivedHole("damaged", [name], "text", ofVariable(name)));
}
