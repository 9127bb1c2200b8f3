import { isWithin, nameOf, parentOf, relative, resolve } from "../core/paths.js";
import type { Edit } from "../core/source.js";
import { wouldMatch } from "../graph/index.js";
import { answeredOnce, answeredPer } from "../model/answers.js";
import type { Call } from "../model/call.js";
import type { Model } from "../model/model.js";
import { isLiteral } from "./edits.js";
import { commandsNamed, definitionAround, runsOf } from "./runs.js";

const NAMES = ["redirect.cmake", "run-redirected.cmake"];

/** Its values come by -D, since CMake takes some words after -P, such as --version, for itself. */
export const REDIRECT_SCRIPT = `# Runs a program with its streams redirected to files, without a shell:
#
#   cmake "-DRUN=program;argument..." -DOUTPUT_FILE=file -P <this script>
#
# INPUT_FILE and ERROR_FILE work alike. -DOUTPUT_QUIET=ON and -DERROR_QUIET=ON
# discard a stream. If the program fails, its errors are shown all the same.

set(options "")
foreach(option INPUT_FILE OUTPUT_FILE ERROR_FILE)
  if(DEFINED \${option})
    list(APPEND options \${option} "\${\${option}}")
  endif()
endforeach()
if(OUTPUT_QUIET)
  list(APPEND options OUTPUT_QUIET)
endif()
set(errors "")
if(ERROR_QUIET)
  list(APPEND options ERROR_VARIABLE errors)
endif()

execute_process(COMMAND \${RUN} \${options} RESULT_VARIABLE status)

if(NOT status EQUAL 0)
  string(REPLACE ";" " " command "\${RUN}")
  if(DEFINED ERROR_FILE)
    file(READ "\${ERROR_FILE}" errors)
  endif()
  message("\${errors}")
  message(FATAL_ERROR "'\${command}' failed: \${status}")
endif()
`;

/** The `project` calls of the top folder, and of those that can be configured alone. Inner ones come first. */
const projectsOf = answeredOnce((model: Model): readonly Call[] => {
  const { calls, root } = model.configuration;
  const standsAlone = new Set(commandsNamed(model, "cmake_minimum_required").map(({ file }) => file.path));
  return calls
    .filter(
      ({ name, directory, node }) =>
        name === "project" && (directory.source === root || standsAlone.has(node.file.path)),
    )
    .sort((left, right) => right.directory.source.length - left.directory.source.length);
});

/** The script of a project, and the edit that writes it if it is not there yet. */
const scriptIn = answeredPer((model, project: Call): { path: string; edits: Edit[] } | undefined => {
  const { files, globs } = model.configuration;
  const home = project.directory.source;
  const folders = [`${home}/cmake`, `${home}/CMake`, home].filter(
    (folder) => files.kind(folder) === "directory" && !files.isLink(folder) && !model.isIgnoredByGit(folder),
  );
  const paths = folders
    .flatMap((folder) => NAMES.map((name) => `${folder}/${name}`))
    .filter((path) => !model.isIgnoredByGit(path));
  const written = paths.find((path) => {
    const content = files.read(path);
    return content.status === "read" && content.text.replaceAll("\r\n", "\n") === REDIRECT_SCRIPT;
  });
  if (written) return { path: written, edits: [] };
  // A project may include whatever a glob finds, and some file systems ignore the letter case.
  const isFree = (path: string): boolean =>
    !files.list(parentOf(path)).some((name) => path.toLowerCase().endsWith(`/${name.toLowerCase()}`)) &&
    !globs.some((glob) => glob.patterns.some((pattern) => wouldMatch(glob, pattern, path)));
  const path = paths.find(isFree);
  if (path === undefined) return undefined;
  const span = { file: { path, text: "" }, start: 0, end: 0 };
  return { path, edits: [{ span, text: REDIRECT_SCRIPT, createsFile: true }] };
});

const installedPaths = answeredOnce(({ configuration }: Model): readonly string[] =>
  configuration.calls
    .filter(({ name, values }) => name === "install" && /^(?:FILES|DIRECTORY)$/.test(values[0] ?? ""))
    .flatMap(({ values, directory }) => {
      const end = values.findIndex((value) => value === "DESTINATION" || value === "TYPE");
      return values.slice(1, end).map((value) => resolve(directory.source, value));
    }),
);

/** Text for the path that holds for each caller, also where the project is a part of another. */
function spellScript(model: Model, call: Call, project: Call, path: string): string | undefined {
  const home = project.directory.source;
  const followsProject = !project.guard && runsOf(model, call).every(({ order }) => order > project.order);
  const isInHome = (run: Call): boolean => run.directory.variable("PROJECT_SOURCE_DIR") === home;
  if (!definitionAround(model, call.node)) {
    return followsProject && runsOf(model, call).every(isInHome)
      ? `\${PROJECT_SOURCE_DIR}/${relative(home, path)}`
      : `\${CMAKE_CURRENT_LIST_DIR}/${relative(parentOf(call.node.file.path), path)}`;
  }
  // A function may be called from any project.
  const [name] = project.node.args;
  const isNamed = name && isLiteral(name) && /^[\w.+-]+$/.test(name.text) && followsProject;
  return isNamed ? `\${${name.text}_SOURCE_DIR}/${relative(home, path)}` : undefined;
}

/** How a call can name the script that redirects streams, and the edits that put it there. */
export function redirectScriptFor(model: Model, call: Call): { text: string; edits: readonly Edit[] } | undefined {
  const file = call.node.file.path;
  const project = projectsOf(model).find(({ directory }) => isWithin(file, directory.source));
  // An installed module would not find the script.
  const isInstalled = nameOf(file) !== "CMakeLists.txt" && installedPaths(model).some((path) => isWithin(file, path));
  if (model.configuration.kind !== "project" || !project || isInstalled) return undefined;
  const script = scriptIn(model, project);
  const text = script && spellScript(model, call, project, script.path);
  return script && text ? { text, edits: script.edits } : undefined;
}
