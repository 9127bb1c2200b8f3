import type { Call, Policies } from "../../model/call.js";
import type { Configuration, Directory } from "../../model/configuration.js";
import type { Choices } from "../choices/choices.js";
import type { Coverage } from "../choices/coverage.js";
import type { Environment } from "../world/environment.js";
import type { World } from "../world/platforms.js";
import type { BuildTree } from "./build-tree.js";
import type { Variables } from "./variables.js";

export function newConfiguration(
  { kind, root, flips, files, choices, environment }: RunInputs,
  world: World,
  { slots }: Variables,
): Configuration {
  return {
    kind,
    root,
    setup: choices.setup,
    observed: choices.setup.standing === "observed" ? environment.packages?.observed : undefined,
    host: world.platform,
    platform: world.platform,
    cross: undefined,
    generator: world.generator,
    flips,
    files,
    directories: [],
    targets: [],
    targetsByName: new Map(),
    steps: [],
    tests: [],
    processes: [],
    fetchSteps: [],
    moduleInputs: [],
    skippedChecks: [],
    globs: [],
    fileAccesses: [],
    generatedFiles: [],
    propertyWrites: [],
    languages: [],
    calls: [],
    variables: {
      unsetReads: [],
      unsetInTemplates: [],
      *assigned() {
        for (const { name, wasAssigned, assignedBy } of slots.values())
          if (wasAssigned) yield { name, call: assignedBy };
      },
      wasAssigned: (name) => slots.get(name)?.wasAssigned ?? false,
      wasRead: (name) => slots.get(name)?.wasRead ?? false,
    },
    definedCommands: new Set(),
    unparsedArguments: new Map(),
    refusals: [],
    gaps: [],
    failures: [],
  };
}

/** `call` is its `add_subdirectory`. */
export function newDirectory(source: string, binary: string, call: Call | undefined, policies: Policies): Directory {
  return {
    source,
    binary,
    parent: call?.directory,
    call,
    properties: new Map(),
    sourceProperties: new Map(),
    policies,
    variable: () => undefined,
  };
}

export interface RunInputs {
  readonly kind: Configuration["kind"];
  readonly root: string;
  readonly environment: Environment;
  readonly files: BuildTree;
  readonly choices: Choices;
  /** The run may add to them, to avoid a fatal error. */
  readonly flips: Map<string, string>;
  readonly coverage: Coverage;
}
