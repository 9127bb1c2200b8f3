import { type HoleKind, hole, ofExpression } from "../../core/holes.js";
import type { Directory } from "../../model/configuration.js";
import type { Model } from "../../model/model.js";
import type { Target } from "../../model/targets.js";
import type { Parts } from "../../parser/expressions.js";
import type { ExpressionPlace } from "./places.js";

export interface ExpressionContext {
  readonly directory: Directory;
  /** The target on whose behalf it is evaluated: for a usage requirement, the consumer. */
  readonly target?: Target | undefined;
  /** `link` drops `$<COMPILE_ONLY>` and `compile` drops `$<LINK_ONLY>`. */
  readonly usage?: "link" | "compile" | "command" | undefined;
  /** Evaluates as a multi-config generator does for this build type. Without it the build type is unknown. */
  readonly buildType?: string | undefined;
  /** Leaves tests of the platform and the compiler unknown, for a claim that must hold on every machine. */
  readonly anyPlatform?: boolean | undefined;
  /** If given, an expression that has no meaning there is refused. */
  readonly place?: ExpressionPlace | undefined;
}

/** What an expression can ask while it is evaluated. */
export interface Scope {
  readonly model: Model;
  readonly context: ExpressionContext;
  text(parts: Parts): string;
  /** Evaluates a value that came from elsewhere, such as a property. */
  evaluate(value: string, target?: Target): string;
  /** The targets' properties that the transitive property being read has already taken in. */
  readonly visited: Set<string> | undefined;
  within(changes: Partial<ExpressionContext>, visited?: Set<string>): Scope;
  /** Records that CMake refuses the expression. `reason` is ordinary text that continues "The expression ...". */
  refuse(reason: string): undefined;
}

/** A parameter that an expression hands on unchanged. */
export interface Branch {
  readonly parts: Parts;
  /** The hole that decides whether it is taken, if that is unknown. */
  readonly condition?: string;
}

interface Signature {
  readonly least: number;
  readonly most: number;
  /** Commas in the last parameter are text. */
  readonly takesRest?: boolean;
}

export interface Computation extends Signature {
  /** The kind of hole that stands for a result that cannot be known. */
  readonly kind: HoleKind;
  /** Nothing if the result is unknown. */
  compute(values: string[], scope: Scope): string | undefined;
}

/** It evaluates only the parameters that it needs. */
export interface Selection extends Signature {
  select(parameters: readonly Parts[], scope: Scope): readonly Branch[];
}

export type Definition = Computation | Selection;

export type Definitions = Readonly<Record<string, Definition>>;

/** An expression that gives one word, such as a truth value or a name. */
export function word(least: number, most: number, compute: Computation["compute"]): Computation {
  return { least, most, kind: "word", compute };
}

export function text(least: number, most: number, compute: Computation["compute"]): Computation {
  return { least, most, kind: "text", compute };
}

export function withRest<Kind extends Definition>(definition: Kind): Kind {
  return { ...definition, takesRest: true };
}

export function bit(truth: boolean): string {
  return truth ? "1" : "0";
}

/** The hole for what `$<name:values>` gives. */
export function unknownResult(name: string, values: readonly string[], kind: HoleKind): string {
  return hole(`$<${name}:${values.join(",")}>`, { kind, ...ofExpression(name, values) });
}

export function findTarget({ model }: Scope, name: string): Target | undefined {
  return model.configuration.targetsByName.get(name);
}

/** Whether the project itself says all that there is to know of a target. A package's targets are only sketched. */
export function isFullyKnown({ model }: Scope, target: Target): boolean {
  return model.configuration.kind !== "sweep" && !target.call.isEmulated && target.call.name !== "find_package";
}
