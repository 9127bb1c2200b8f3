import type { Fix } from "../../core/findings.js";
import { type Edits, fixOf, isAsWritten, replace } from "../../edits/edits.js";
import { addKeyword, addToKeyword } from "../../edits/keywords.js";
import { alignmentOf, lineBreak, lineStart } from "../../edits/layout.js";
import { redirectScriptFor } from "../../edits/redirect-script.js";
import { knowsEveryCaller, runsTooOften } from "../../edits/runs.js";
import { usesLike } from "../../edits/words.js";
import type { CommandUse } from "../../queries/commands/index.js";
import { answeredPer, type Call, type Model } from "../shared/index.js";
import { type RedirectedCommand, redirectedCommandsOf } from "./redirected-commands.js";

const WIDEST_LINE = 100;

function commandEdits({ node }: Call, { first, last, run, options }: RedirectedCommand, script: string): Edits {
  const written = node.args.slice(node.args.indexOf(first), node.args.indexOf(last) + 1);
  const gaps = written.slice(1).map(({ file, start }, at) => file.text.slice(written[at]?.end, start));
  if (gaps.some((gap) => gap.includes("#"))) return undefined;
  const parts = [
    `\${CMAKE_COMMAND} "-DRUN=${run.join(";")}"`,
    ...[...options].map(([name, text]) => (/^[\w./-]+$/.test(text) ? `-D${name}=${text}` : `"-D${name}=${text}"`)),
    `-P ${script}`,
  ];
  const fits = first.start - lineStart(first) + parts.join(" ").length <= WIDEST_LINE;
  return replace({ ...first, end: last.end }, parts.join(fits ? " " : lineBreak(first) + alignmentOf(first)));
}

/** What a run of the call needs, as text that can be compared with that of the other runs. */
function needsOf(model: Model, use: CommandUse): string | undefined {
  // The list of arguments must stay one word, and the program must not need the terminal.
  if (use.kind !== "step" || use.expandsLists || use.step?.flags.has("USES_TERMINAL")) return undefined;
  const commands = redirectedCommandsOf(model, use);
  return (
    commands && JSON.stringify([use.shell, commands.map(({ first, run, options }) => [first.start, run, [...options]])])
  );
}

/** `first` is the first run of a call, since the answer is about them all. */
const fixOfRuns = answeredPer((model, first: CommandUse): Fix | undefined => {
  const { call, step, shell } = first;
  if (!isAsWritten(call) || runsTooOften(model, call) || !knowsEveryCaller(model, call)) return undefined;
  const needs = needsOf(model, first);
  if (!needs || !usesLike(model, call).every((use) => needsOf(model, use) === needs)) return undefined;
  const [commands, script] = [redirectedCommandsOf(model, first), redirectScriptFor(model, call)];
  if (!commands?.length || !script) return undefined;
  return fixOf(
    "Redirect with a 'cmake -P' script",
    ...commands.map((command) => commandEdits(call, command, script.text)),
    step?.kind === "rule" ? addToKeyword(call, "DEPENDS", [script.text]) : [],
    shell === "live" ? addKeyword(call, "VERBATIM") : [],
    script.edits,
  );
});

/** Hands the redirections of a step to a script, which is written once for a project. */
export function redirectByScript(model: Model, { call }: CommandUse): Fix | undefined {
  const [first] = usesLike(model, call);
  return first && fixOfRuns(model, first);
}
