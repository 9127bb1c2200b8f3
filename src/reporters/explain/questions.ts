import { quote, show } from "../../core/display.js";
import { InputError } from "../../core/input-error.js";
import { lineOf } from "../../core/positions.js";
import { suggestion } from "../../core/suggest.js";
import { graphOf } from "../../graph/index.js";
import type { Model } from "../../model/model.js";
import type { Tracing } from "../../model/trace.js";
import type { CommandNode } from "../../parser/syntax.js";
import { declaresOption } from "../../queries/configuring/index.js";
import { pathsNamed } from "../shared/model-names.js";
import { type FileFacts, fileFacts, targetFacts } from "./facts.js";
import { flagFacts, flagLines } from "./flag-facts.js";
import { configurationLine, fileLines, type LineStyle, optionLines, targetLines, variableLines } from "./lines.js";
import { Options } from "./option-facts.js";
import { Values } from "./variable-facts.js";

const MORE = "There may be more: a command ran too often, or on too much text, for all of it to be kept.";

interface Answer {
  readonly json: object;
  lines(style: LineStyle): string[];
}

/** Something that `explain` can be asked. Names are bytes, and all of it runs in the context of one analysis. */
export interface Question {
  readonly tracing?: Tracing;
  /** After the configurations, it also looks at the code that none of them reached. */
  readonly wantsUnreachedCode?: boolean;
  /** Looks at one configuration, and tells whether the answer is complete. */
  look(model: Model, configuration: string): boolean;
  /** Throws an `InputError` if no configuration had the subject. */
  answer(isComplete: boolean): Answer;
}

/** The first configuration that has the target answers. */
export function aboutTarget(name: string): Question {
  const others = new Set<string>();
  let found: Answer | undefined;
  return {
    look(model, configuration) {
      for (const other of model.configuration.targetsByName.keys()) others.add(other);
      const target = model.configuration.targetsByName.get(name);
      if (!target) return false;
      const [facts, flags] = [targetFacts(model, target), flagFacts(model, target)];
      found = {
        json: { configuration, target: { ...facts, ...flags } },
        lines: (style) => [
          ...targetLines(facts, style),
          ...flagLines(target, flags, style),
          configurationLine(configuration),
        ],
      };
      return true;
    },
    answer() {
      if (!found) throw new InputError(`no configuration has a target ${quote(name)}.${suggestion(name, others)}`);
      return found;
    },
  };
}

/** The first configuration that makes the file answers, or else the first that uses it. */
export function aboutFile(name: string): Question {
  let found: { configuration: string; files: FileFacts[] } | undefined;
  return {
    look(model, configuration) {
      const files = pathsNamed(
        model,
        name,
        new Set([...graphOf(model).writtenFiles(), ...graphOf(model).readFiles()]),
      ).map((path) => fileFacts(model, path));
      const isMade = files.some(({ madeBy }) => madeBy.length > 0);
      if (isMade || (files.length > 0 && !found)) found = { configuration, files };
      return isMade;
    },
    answer() {
      if (!found) throw new InputError(`no configuration makes or uses a file ${quote(name)}`);
      const { configuration, files } = found;
      return {
        json: found,
        lines: (style) => [
          ...files.flatMap((facts) => [...fileLines(facts, style), ""]).slice(0, -1),
          configurationLine(configuration),
        ],
      };
    },
  };
}

/** With a command, the values that it starts with; without, all that are ever set or read. */
export function aboutVariable(name: string, at?: CommandNode): Question {
  const isAt = (node: CommandNode): boolean => node.start === at?.start && node.file.path === at.file.path;
  const [values, others] = [new Values(), new Set<string>()];
  const wantsVariable = (other: string): boolean => {
    others.add(other);
    return other === name;
  };
  let mayHaveMore = false;
  return {
    tracing: { wantsVariable, wantsCall: () => false, ...(at && { watch: { name, isAt } }) },
    look({ configuration: { trace } }, configuration) {
      for (const [node, { variables, isPartial }] of trace?.commands ?? []) {
        if (at && !isAt(node)) continue;
        mayHaveMore ||= isPartial;
        for (const access of variables) if (!at || !access.isWrite) values.add(access, configuration);
      }
      return false;
    },
    answer() {
      const facts = { name: show(name), values: values.facts(), mayHaveMore };
      const lines = (style: LineStyle): string[] => [...variableLines(facts, style), ...(mayHaveMore ? [MORE] : [])];
      if (facts.values.length > 0 || mayHaveMore) return { json: { variable: facts }, lines };
      if (at)
        throw new InputError(
          `no configuration reaches ${show(at.file.path)}:${lineOf(at.file, at.start)}; --stats tells what would`,
        );
      throw new InputError(`no configuration sets or reads a variable ${quote(name)}.${suggestion(name, others)}`);
    },
  };
}

export function aboutOptions(): Question {
  const options = new Options();
  let mayHaveMore = false;
  return {
    tracing: { wantsVariable: () => false, wantsCall: declaresOption },
    look(model) {
      options.add(model);
      for (const { isPartial } of model.configuration.trace?.commands.values() ?? []) mayHaveMore ||= isPartial;
      return false;
    },
    answer() {
      const facts = options.facts();
      const lines = (style: LineStyle): string[] => [
        ...facts.flatMap((option) => optionLines(option, style)),
        ...(mayHaveMore ? [MORE] : facts.length === 0 ? ["The project declares no options."] : []),
      ];
      return { json: { options: facts, mayHaveMore }, lines };
    },
  };
}
