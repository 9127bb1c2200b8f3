// What generator expressions evaluate to.

export { type Artifact, artifactOf, hasArtifact } from "./artifacts.js";
export type { ExpressionContext } from "./definition.js";
export {
  type EvaluatedItem,
  evaluateExpressions,
  evaluateList,
  expressionProblems,
  expressionsOf,
  firstExpression,
  placed,
  rejoinExpressions,
  targetNamesIn,
  targetsNamedIn,
  unclosedExpression,
} from "./evaluate.js";
export { Evaluation, type ExpressionProblem } from "./evaluation.js";
export { expressionSupport } from "./expression-properties.js";
export { isCondition } from "./logic.js";
export type { ExpressionPlace } from "./places.js";
