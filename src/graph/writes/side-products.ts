import { extensionOf, parentOf } from "../../core/paths.js";
import type { Model } from "../../model/model.js";
import type { PathUse } from "../../model/path-use.js";
import type { Step } from "../../model/targets.js";
import { effectsOf } from "../../queries/commands/index.js";
import type { Write } from "../../shell/effect-log.js";
import { toolName } from "../../shell/programs.js";

const BISON = /^(?:win_)?bison$/;

function grammarOf(model: Model, step: Step, { order }: Write): string {
  const grammar = effectsOf(model, step).reads.find((read) => read.order === order && /\.y\w*$/.test(read.path));
  const content = grammar && model.configuration.files.read(grammar.path);
  return content?.status === "read" ? content.text : "";
}

/** Bison puts its headers beside the parser, under names that follow from the flags and the grammar. */
function headersOfBison(model: Model, step: Step, parser: Write): string[] {
  const grammar = grammarOf(model, step, parser);
  const flags = parser.invocation.words.map(({ value }) => value);
  const extension = extensionOf(parser.path);
  const isNamed =
    flags.some((flag) => /^--(?:defines|header)=/.test(flag)) || /^%(?:defines|header)\s+"/m.test(grammar);
  const isAsked =
    flags.some((flag) => /^(?:-d|--defines|--header)$/.test(flag)) || /^%(?:defines|header)\b/m.test(grammar);
  const headers = isAsked && !isNamed ? [parser.path.slice(0, -extension.length) + extension.replaceAll("c", "h")] : [];
  const isCxx = /^%(?:skeleton\s+"\w+\.cc"|language\s+"c\+\+")/im.test(grammar);
  const hasLocations = /^%locations\b/m.test(grammar) && !/api\.location\.(?:file|type)/.test(grammar);
  return isCxx && hasLocations && (isAsked || isNamed) ? [...headers, `${parentOf(parser.path)}/location.hh`] : headers;
}

/** The files that a well-known tool writes besides those that its command line names. */
export function sideProductsOf(model: Model, step: Step): PathUse[] {
  return effectsOf(model, step)
    .writes.filter(
      ({ path, invocation }) => /\.c(?:c|pp|xx)?$/.test(path) && BISON.test(toolName(invocation.program.value)),
    )
    .flatMap((parser) => headersOfBison(model, step, parser).map((path) => ({ path, argument: parser.argument })));
}
