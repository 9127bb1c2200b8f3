import { perAnalysis } from "../core/context.js";
import { Allowance } from "../core/effort.js";
import { BUILD_ROOT } from "../core/paths.js";
import type { Configuration, PackageUser } from "../model/configuration.js";
import { giveUp } from "../model/giving-up.js";
import { parseListFile } from "../parser/list-file.js";
import { ListFiles } from "../parser/list-files.js";
import { Choices } from "./choices/choices.js";
import { Coverage } from "./choices/coverage.js";
import { runDirectory } from "./language/list-files.js";
import { newRun } from "./new-run.js";
import { BuildTree } from "./state/build-tree.js";
import type { Interpreter } from "./state/interpreter.js";

const USER_ROOT = `${BUILD_ROOT}/user`;
const USER_CODE = `cmake_minimum_required(VERSION 3.16)
project(user C CXX)
find_package(\${PACKAGE} CONFIG)
`;
const MOST_COMMANDS = 200_000;

const shared = perAnalysis(() => ({
  /** For all such runs together. */
  allowance: new Allowance(5 * MOST_COMMANDS),
  listFiles: new ListFiles(),
  code: parseListFile({ path: `${USER_ROOT}/CMakeLists.txt`, text: USER_CODE }),
}));

/** Runs a project that does nothing but find an installed package, on the machine of `first` and without its variables. */
export function runAsUser(first: Interpreter, user: PackageUser): Configuration | undefined {
  const { allowance, listFiles, code } = shared();
  const { configuration, settings } = first;
  const environment = {
    ...settings.environment,
    files: user.files,
    listFiles,
    packages: undefined,
    tracing: undefined,
  };
  const { generator, host: platform } = configuration;
  const setup = { standing: "offered", description: undefined, pinned: new Map(), generator, platform } as const;
  const isGuess = (id: string): boolean => /^(?:hole|group|test)$/.test(settings.choices.get(id)?.subject.type ?? "");
  const run = newRun({
    kind: "project",
    root: USER_ROOT,
    environment,
    choices: new Choices(environment, setup),
    flips: new Map(user.sharesGuesses ? [...settings.flips].filter(([id]) => isGuess(id)) : []),
    coverage: new Coverage(false),
    files: new BuildTree(user.files),
  });
  run.provide("PACKAGE", user.name);
  run.provide(`${user.name}_DIR`, user.folder);
  run.provide("CMAKE_PREFIX_PATH", user.prefix);
  for (const name of ["CMAKE_SOURCE_DIR", "CMAKE_BINARY_DIR"]) run.provide(name, USER_ROOT);
  const grant = { allowance, own: 500, most: MOST_COMMANDS };
  const isWhole = run.withinLimits(grant, () => runDirectory(run, undefined, code, USER_ROOT, USER_ROOT));
  return isWhole ? run.configuration : void giveUp("the installed package file", configuration);
}
