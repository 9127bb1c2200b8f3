import { asHole, hasUnknownLength } from "../../core/holes.js";
import { checkValueSize, LIMITS } from "../../core/limits.js";
import { answeredOnce } from "../../model/answers.js";
import { giveUp } from "../../model/giving-up.js";
import type { Model } from "../../model/model.js";
import type { Target } from "../../model/targets.js";
import { type Expression, hasExpression, type Parts, parseExpressions, sourceOf } from "../../parser/expressions.js";
import { type Branch, type Definition, type ExpressionContext, type Scope, unknownResult } from "./definition.js";
import { listExpressions } from "./lists.js";
import { couldBeCondition, isCondition, logicExpressions } from "./logic.js";
import { machineExpressions } from "./machine.js";
import { pathExpressions } from "./paths.js";
import { misplacement } from "./places.js";
import { stringExpressions } from "./strings.js";
import { targetExpressions } from "./targets.js";

/** An expression at which CMake would stop. */
export type ExpressionProblem = { readonly expression: Expression } & (
  | { readonly kind: "name"; readonly name: string }
  /** `reason` is ordinary text that continues "The expression ...". */
  | { readonly kind: "parameters" | "place"; readonly reason: string }
);

/** Shared by all the scopes of one evaluation. */
interface Progress {
  readonly open: Expression[];
  readonly problems: ExpressionProblem[];
  steps: number;
}

/** Properties can refer to each other without end. What lies beyond these bounds is unknown. */
const MOST_DEPTH = 2 * LIMITS.nesting;
const OWN_STEPS = 100;
/** What all the evaluations of a configuration may take together, beyond their own steps. */
const sharedSteps = answeredOnce((_: Model) => ({ left: 400_000 }));

const noteUnevaluated = answeredOnce(({ configuration }: Model) =>
  giveUp("evaluating some generator expressions", configuration),
);

let definitions: ReadonlyMap<string, Definition> | undefined;

export function definitionOf(name: string): Definition | undefined {
  definitions ??= new Map(
    [
      logicExpressions,
      stringExpressions,
      listExpressions,
      pathExpressions,
      machineExpressions,
      targetExpressions,
    ].flatMap((family) => Object.entries(family())),
  );
  return definitions.get(name);
}

function withCommas(parameters: readonly Parts[]): Parts {
  if (parameters.length === 1 && parameters[0]) return parameters[0];
  return parameters.flatMap((parts) => [",", ...parts]).slice(1);
}

function describeCount({ least, most }: Definition): string {
  const count = most === least ? `${least}` : most === Infinity ? `at least ${least}` : `${least} or ${most}`;
  return `${count} parameter${/(?:^|least )1$/.test(count) ? "" : "s"}`;
}

export class Evaluation implements Scope {
  constructor(
    readonly model: Model,
    readonly context: ExpressionContext,
    readonly visited: Set<string> | undefined = undefined,
    private readonly progress: Progress = { open: [], problems: [], steps: 0 },
  ) {}

  get problems(): readonly ExpressionProblem[] {
    return this.progress.problems;
  }

  within(changes: Partial<ExpressionContext>, visited = this.visited): Evaluation {
    return new Evaluation(this.model, { ...this.context, ...changes }, visited, this.progress);
  }

  evaluate(value: string, target?: Target): string {
    if (!hasExpression(value)) return value;
    const scope =
      target || this.context.place ? this.within({ target: target ?? this.context.target, place: undefined }) : this;
    return scope.text(parseExpressions(value).parts);
  }

  text(parts: Parts): string {
    let result = "";
    for (const part of parts) {
      result += typeof part === "string" ? part : this.inside(part, () => this.merge(this.branches(part)));
      checkValueSize(result.length);
    }
    return result;
  }

  refuse(reason: string): undefined {
    const expression = this.progress.open.at(-1);
    if (expression) this.progress.problems.push({ kind: "parameters", expression, reason });
  }

  /** What an expression hands on: one branch without a condition, or each that it might take. */
  branches(expression: Expression): readonly Branch[] {
    const unknown = (): Branch[] => [{ parts: [unknownResult(expression.text.slice(2, -1), [], "text")] }];
    if (
      this.progress.open.length > MOST_DEPTH ||
      (this.progress.steps++ > OWN_STEPS && sharedSteps(this.model).left-- <= 0)
    ) {
      noteUnevaluated(this.model);
      return unknown();
    }
    const name = this.text(expression.name);
    const hasContent = expression.parameters.length > 0;
    if (!hasContent && isCondition(sourceOf(expression.name.slice(0, 1))))
      this.refuse("has a condition and no ':' after it");
    if (asHole(name) && couldBeCondition(name) && hasContent)
      return [{ parts: withCommas(expression.parameters), condition: name }];
    const definition = definitionOf(name);
    if (!definition && !couldBeCondition(name)) this.progress.problems.push({ kind: "name", expression, name });
    const parameters = definition && this.parametersFor(expression, definition);
    if (!definition || !parameters) return unknown();
    const { place } = this.context;
    const reason = place && misplacement(name, expression, place, this.progress.open.length <= 1);
    if (reason) this.progress.problems.push({ kind: "place", expression, reason });
    if ("select" in definition) return definition.select(parameters, this);
    const values = parameters.map((parts) => this.text(parts));
    return [{ parts: [definition.compute(values, this) ?? unknownResult(name, values, definition.kind)] }];
  }

  private inside(expression: Expression, evaluate: () => string): string {
    this.progress.open.push(expression);
    const result = evaluate();
    this.progress.open.pop();
    return result;
  }

  private parametersFor({ parameters, text }: Expression, definition: Definition): readonly Parts[] | undefined {
    const { least, most, takesRest } = definition;
    if (parameters.length >= least && parameters.length <= most) return parameters;
    if (takesRest && parameters.length > most)
      return [...parameters.slice(0, most - 1), withCommas(parameters.slice(most - 1))];
    if (hasUnknownLength(text)) return undefined;
    return this.refuse(`takes ${describeCount(definition)} and is given ${parameters.length || "none"}`);
  }

  private merge(branches: readonly Branch[]): string {
    const values = branches.map(({ parts }) => this.text(parts));
    const condition = branches[0]?.condition;
    const [first = "", second = ""] = values;
    if (condition === undefined || first === second) return first;
    const isWord = values.every((value) => !/[; ]/.test(value) && !hasUnknownLength(value));
    return unknownResult("IF", [condition, first, second], isWord ? "word" : "text");
  }
}
