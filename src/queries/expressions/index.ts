// What generator expressions evaluate to.

export { type Artifact, artifactOf, hasArtifact } from "./artifacts.js";
export {
  type EvaluatedItem,
  type ExpressionProblem,
  evaluateExpressions,
  evaluateList,
  expressionProblems,
  expressionsOf,
  firstExpression,
  hasExpression,
  isCondition,
  placed,
  rejoinExpressions,
  targetNamesIn,
  targetsNamedIn,
  unclosedExpression,
} from "./evaluate.js";
export { Evaluation } from "./evaluation.js";
export { expressionSupport } from "./expression-properties.js";
export type { ExpressionPlace } from "./places.js";
