import { PER_COMMAND, spend } from "../../core/effort.js";
import { checkValueSize, LIMITS, LimitExceeded } from "../../core/limits.js";
import { splitList } from "../../core/lists.js";
import { Call, type CallSite, type Expansion } from "../../model/call.js";
import type { Configuration, Refusal, UnsetRead } from "../../model/configuration.js";
import { type Origin, unite } from "../../model/origins.js";
import { parseTemplate } from "../../parser/references.js";
import type { ArgumentNode, CommandNode, Reference, Template, TemplatePart } from "../../parser/syntax.js";
import type { Scope } from "./scope.js";

/** The text that a macro call puts in place of `${parameter}` in its body. */
export interface Substitution {
  readonly values: ReadonlyMap<string, { readonly value: string; readonly origin: Origin | undefined }>;
  /** That of the macro in whose body this macro was defined. It applies first. */
  readonly outer: Substitution | undefined;
}

/** What expanding arguments needs of a run. */
type ExpandingRun = Scope &
  CallSite & {
    readonly configuration: Configuration;
    readonly substitution: Substitution | undefined;
    steps: number;
    record(refusal: Refusal): void;
  };

const INNERMOST_REFERENCE = /\$\{([^${}]*)\}/g;
const AT_REFERENCE = /(?<!\\)@(\w+)@/g;
const MOST_CACHED_TEMPLATES = 20_000;
const LONGEST_CACHED_TEMPLATE = 1000;
/** Handling this many bytes counts as one command against the budget for exploring. */
const BYTES_PER_COMMAND = 2048;

function mentionsParameter(parts: readonly TemplatePart[], substitution: Substitution): boolean {
  for (let at = 0; at < parts.length; at++) {
    const part = parts[at] ?? "";
    // An escaped reference is replaced too.
    if (typeof part === "string" ? part.includes("${") : isOrMentionsParameter(part, substitution)) return true;
  }
  return false;
}

function isOrMentionsParameter({ name }: Reference, substitution: Substitution): boolean {
  const first = name[0];
  if (typeof first !== "string" || name.length > 1) return mentionsParameter(name, substitution);
  return substitution.values.has(first) || substitution.outer !== undefined;
}

/** Turns commands as written into calls. */
export class Expander {
  private readonly substitutedTemplates = new Map<string, Template>();
  private readonly seenUnset = new Set<Reference>();
  private unset: Omit<UnsetRead, "call">[] = [];
  private problem: { node: ArgumentNode; message: string } | undefined;

  constructor(private readonly run: ExpandingRun) {}

  /** Leaves the origin of all arguments in `run.reads`. Gives nothing where CMake would stop at an argument. */
  expand(node: CommandNode): Call | undefined {
    const { run } = this;
    const values: string[] = [];
    let expansions: (Expansion | undefined)[] | undefined;
    let all: Origin | undefined;
    let bytes = 0;
    const readsAtSigns = !run.policies.isNew("CMP0053");
    for (let index = 0; index < node.args.length; index++) {
      const argument = node.args[index] as ArgumentNode;
      const text = readsAtSigns ? this.withAtSignsAsBraces(argument) : argument.text;
      const template = text === argument.text ? argument.template : this.templateOf(text);
      const { word } = template;
      if (word !== undefined) {
        values.push(word);
        continue;
      }
      run.reads = undefined;
      const before = values.length;
      const value = this.valueOf(argument, text, template);
      if (argument.style !== "unquoted") values.push(value);
      else if (value.includes(";")) for (const element of splitList(value)) values.push(element);
      else if (value !== "") values.push(value);

      bytes += value.length;
      if (bytes > 2 * LIMITS.valueBytes)
        throw new LimitExceeded("the arguments of a command are larger than the limit of 8 MB");
      const count = values.length - before;
      const origin = run.reads;
      if (count === 1 && origin === undefined) continue;
      expansions ??= new Array(node.args.length);
      expansions[index] = { node: argument, count, origin };
      all = unite(all, origin);
    }
    run.reads = all;
    const call = new Call(node, node.name, values, expansions, run.steps, run);
    return this.unset.length === 0 && this.problem === undefined ? call : this.record(call);
  }

  private record(call: Call): Call | undefined {
    const { problem, unset, run } = this;
    this.problem = undefined;
    this.unset = [];
    if (!run.decisions.probe) {
      for (const read of unset) run.configuration.variables.unsetReads.push({ ...read, call });
      if (problem) run.record({ kind: "syntax", span: problem.node, call, message: problem.message });
    }
    return problem ? undefined : call;
  }

  /** Before CMP0053, `@NAME@` is a reference too, if that variable is set. */
  private withAtSignsAsBraces({ style, text }: ArgumentNode): string {
    if (style === "bracket" || !text.includes("@")) return text;
    return text.replace(AT_REFERENCE, (all, name: string) => (this.run.peek(name) === undefined ? all : `\${${name}}`));
  }

  private valueOf(node: ArgumentNode, source: string, written: Template): string {
    let template = written;
    const { substitution } = this.run;
    if (
      substitution !== undefined &&
      (written.problem !== undefined || mentionsParameter(written.parts, substitution))
    ) {
      const text = this.substitute(source, substitution);
      if (!text.includes("$") && !text.includes("\\")) return text;
      if (text !== source) template = this.templateOf(text);
    }
    if (template.problem !== undefined) this.problem ??= { node, message: template.problem };
    const value = this.join(template.parts, node, template !== written);
    if (value.length > BYTES_PER_COMMAND) {
      checkValueSize(value.length);
      this.run.steps += Math.floor(value.length / BYTES_PER_COMMAND);
    }
    return value;
  }

  private substitute(text: string, { values, outer }: Substitution): string {
    let added = 0;
    const substituted = (outer ? this.substitute(text, outer) : text).replace(
      INNERMOST_REFERENCE,
      (reference, name: string) => {
        const parameter = values.get(name);
        this.run.dependOn(parameter?.origin);
        added += parameter?.value.length ?? 0;
        checkValueSize(added);
        return parameter?.value ?? reference;
      },
    );
    spend(substituted.length / PER_COMMAND.bytes);
    return substituted;
  }

  private templateOf(text: string): Template {
    let template = this.substitutedTemplates.get(text);
    if (!template) {
      template = parseTemplate(text);
      spend(template.parts.length / 2);
      if (this.substitutedTemplates.size < MOST_CACHED_TEMPLATES && text.length < LONGEST_CACHED_TEMPLATE)
        this.substitutedTemplates.set(text, template);
    }
    return template;
  }

  private join(parts: readonly TemplatePart[], node: ArgumentNode, isSubstituted: boolean): string {
    if (parts.length > PER_COMMAND.elements) spend(parts.length / PER_COMMAND.elements);
    let text = "";
    for (let at = 0; at < parts.length; at++) {
      const part = parts[at] ?? "";
      text += typeof part === "string" ? part : this.lookUp(part, node, isSubstituted);
      checkValueSize(text.length);
    }
    return text;
  }

  private lookUp(reference: Reference, node: ArgumentNode, isSubstituted: boolean): string {
    const { run } = this;
    const first = reference.name[0];
    const isLiteral = typeof first === "string" && reference.name.length === 1;
    const name = isLiteral ? first : this.join(reference.name, node, isSubstituted);
    if (reference.scope === "environment") return run.getEnvironment(name) ?? "";
    if (reference.scope === "cache" && !run.isSweep) return run.getCached(run.variables.slot(name)) ?? "";
    const value = run.get(name);
    if (value !== undefined) return value;
    if (name === "CMAKE_CURRENT_LIST_LINE") return String(node.file.text.slice(0, node.start).split("\n").length);

    if (!this.seenUnset.has(reference) && !run.decisions.probe && this.seenUnset.size < MOST_CACHED_TEMPLATES * 5) {
      this.seenUnset.add(reference);
      this.unset.push({ name, node, isComputed: !isLiteral || (isSubstituted && !node.text.includes(`{${name}}`)) });
    }
    return run.unseenValue(name, isLiteral) ?? "";
  }
}
