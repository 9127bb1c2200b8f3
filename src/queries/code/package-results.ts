import { lowerCase } from "../../core/bytes.js";
import { addTo } from "../../core/graphs.js";
import { packageKnowledge } from "../../knowledge/packages.js";
import { answeredFromText } from "../../model/answers.js";
import type { Call } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import type { ArgumentNode, CommandNode } from "../../parser/syntax.js";
import { callsNamed } from "./named-calls.js";

const RESULT = /\$\{(([A-Za-z\d]+)_(EXECUTABLE|LIBRARY|LIBRARIES|INCLUDE_(?:DIRS?|PATH)))\}/g;

/** A reference to a package's result, in a spelling that the package's module does not set. */
export interface RespelledResult {
  readonly name: string;
  readonly meant: string;
  readonly node: ArgumentNode;
  readonly call: Call;
  readonly search: Call;
}

function familyOf(prefix: string): string {
  return lowerCase(prefix).replace(/\d$/, "");
}

const candidates = answeredFromText((listFiles) => {
  const commands = listFiles.flatMap((file) => file.commands);
  const searches = commands.filter(({ name }) => name === "find_package" || name === "find_dependency");
  const spellings = new Set(searches.flatMap(({ args }) => packageKnowledge(args[0]?.text ?? "").results ?? []));
  const families = new Set([...spellings].map(familyOf));
  const found = new Map<CommandNode, { node: ArgumentNode; name: string; prefix: string; result: string }[]>();
  for (const command of families.size > 0 ? commands : []) {
    for (const node of command.name === "message" ? [] : command.args) {
      if (node.template.word !== undefined) continue;
      for (const [, name = "", prefix = "", result = ""] of node.text.matchAll(RESULT))
        if (families.has(familyOf(prefix)) && !spellings.has(prefix))
          addTo(found, command, { node, name, prefix, result });
    }
  }
  return found;
});

export function* respelledResultsOf(model: Model): Generator<RespelledResult> {
  const references = candidates(model);
  for (const call of references.size > 0 ? model.configuration.calls : []) {
    for (const { node, name, prefix, result } of references.get(call.node) ?? []) {
      const spellingOf = ({ values }: Call): string => packageKnowledge(values[0] ?? "").results ?? "";
      const search = callsNamed(model, "find_package").findLast(
        (each) => each.order < call.order && familyOf(spellingOf(each)) === familyOf(prefix),
      );
      if (!search || search.values.some((word) => word === "CONFIG" || word === "NO_MODULE")) continue;
      const usual = result.replace(/^LIBRARY$/, "LIBRARIES").replace(/^INCLUDE_.*/, "INCLUDE_DIRS");
      yield { name, meant: `${spellingOf(search)}_${usual}`, node, call, search };
    }
  }
}
