import type { BlockNode } from "../../parser/syntax.js";
import type { Interpreter } from "../state/interpreter.js";
import { define } from "./definitions.js";
import { runForeach, runWhile } from "./loops.js";
import { propagate } from "./returns.js";

function runScopeBlock(run: Interpreter, block: BlockNode): void {
  const call = run.begin(block.head);
  if (!call) return;
  run.keep(call);
  const { values } = call;
  const listStart = values.indexOf("PROPAGATE");
  const scopes = (kind: string): boolean => !values.includes("SCOPE_FOR") || values.includes(kind);
  const { policies } = run;
  if (scopes("VARIABLES")) run.variables.openScope();
  run.execute(block.body);
  if (scopes("POLICIES")) run.policies = policies;
  if (!scopes("VARIABLES")) return;
  if (listStart >= 0) propagate(run, values.slice(listStart + 1));
  if (run.signal === "return") propagate(run, run.propagated);
  run.variables.closeScope();
}

/** Any block but `if`. */
export function runBlock(run: Interpreter, block: BlockNode): void {
  if (block.kind === "foreach") runForeach(run, block);
  else if (block.kind === "while") runWhile(run, block);
  else if (block.kind === "block") runScopeBlock(run, block);
  else define(run, block);
  run.settings.coverage.reach(block.close);
}
