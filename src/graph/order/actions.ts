import { answeredPer } from "../../model/answers.js";
import type { InstallRule } from "../../model/installation.js";
import type { Model } from "../../model/model.js";
import type { ReportPlace } from "../../model/report.js";
import type { Step, Target } from "../../model/targets.js";
import type { CommandUse } from "../../queries/commands/index.js";
import { holdersOf, isCompiled, stepsOf } from "../../queries/targets/index.js";

export interface Configure {
  readonly kind: "configure";
}

/** A target that is not compiled only lists its sources here. */
export interface Compile {
  readonly kind: "compile";
  readonly target: Target;
}

/** Linking a target, or archiving it. */
export interface Link {
  readonly kind: "link";
  readonly target: Target;
}

export interface Install {
  readonly kind: "install";
  readonly rule: InstallRule;
}

export interface TestRun {
  readonly kind: "test";
  readonly use: CommandUse;
}

/** What building a target consists of. */
export type BuildAction = Step | Compile | Link;

export type Action = Configure | BuildAction | Install | TestRun;

/** That an action reads or writes a path. */
export interface Access<By extends Action = Action> {
  readonly action: By;
  readonly path: string;
  /**
   * `declared`: CMake knows of it. `seen`: a command that is understood does it. `derived`: a convention or the text of a
   * file says so, such as the `-o` of an unknown program. `guessed`: only a name or a folder suggests it.
   */
  readonly basis: "declared" | "seen" | "derived" | "guessed";
  readonly at: ReportPlace;
}

export const CONFIGURE: Configure = { kind: "configure" };
export const compileOf = answeredPer((_, target: Target): Compile => ({ kind: "compile", target }));
export const linkOf = answeredPer((_, target: Target): Link => ({ kind: "link", target }));
export const installOf = answeredPer((_, rule: InstallRule): Install => ({ kind: "install", rule }));
export const testOf = answeredPer((_, use: CommandUse): TestRun => ({ kind: "test", use }));

export function isStep(action: Action | Target): action is Step {
  return "commands" in action;
}

export function isBuildAction(action: Action): action is BuildAction {
  return action.kind !== "configure" && action.kind !== "install" && action.kind !== "test";
}

export function isExternalProject(action: Action): boolean {
  return action.kind === "target" && action.target?.externalProject !== undefined;
}

/** The targets of whose build the action is a part. */
export function runnersOf(model: Model, action: Action): readonly Target[] {
  if (!isBuildAction(action)) return [];
  return isStep(action) ? holdersOf(model, action) : [action.target];
}

/** All that a target's own build runs. */
export function actionsOf(model: Model, target: Target): BuildAction[] {
  return [...(isCompiled(target) ? [compileOf(model, target), linkOf(model, target)] : []), ...stepsOf(model, target)];
}
