import { resolve } from "node:path";
import { Command, CommanderError, Option } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { InputError } from "../core/input-error.js";
import { didYouMean } from "../core/suggest.js";
import { failureOf } from "../findings/judge.js";
import { UnknownGraphSubject } from "../reporters/index.js";
import type { Cache } from "../workspace/cache/cache.js";
import { type CacheFlags, openCache } from "../workspace/cache/open-cache.js";
import { isPresent } from "../workspace/disk/reading.js";
import { runAndKeep } from "./cached-run.js";
import { check } from "./check.js";
import { explain, explainOptions } from "./explain.js";
import {
  type CheckFlags,
  cacheOptions,
  checkOptions,
  graphOptions,
  projectOptions,
  refuseCmakelangFlags,
  toLintOptions,
} from "./flags.js";
import { printGraph, printModel } from "./inspect.js";
import { Status, say, type Terminal } from "./terminal.js";

const EXIT_STATUSES = `
Exit status:
  0  no findings at or above the level of --fail-on
  1  findings
  2  the analysis could not be done, or not completely`;

/** Runs the command line, and returns its exit status. */
export async function run(args: readonly string[], terminal: Terminal): Promise<number> {
  try {
    refuseCmakelangFlags(args);
    let status: number | Promise<number> = Status.passed;
    const program = describeProgram(terminal, (flags, work) => {
      status = withCache(args, flags, terminal, work);
    });
    program.parse(args, { from: "user" });
    return await status;
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return Status.passed;
    say(terminal, messageOf(error));
    return Status.incomplete;
  }
}

type Work<Flags> = (flags: Flags, terminal: Terminal, cache: Cache | undefined) => Promise<number>;
type Start = <Flags extends object>(flags: Flags, work: Work<Flags>) => void;

/** A run with one of these writes to the project, never ends, or prints its times. */
const NEVER_REPLAYED = ["fix", "writeBaseline", "lsp", "stats"];

/** The launcher has already looked for a result that still holds; see rerun.ts. */
function withCache<Flags extends object>(
  args: readonly string[],
  all: Flags & CacheFlags,
  terminal: Terminal,
  work: Work<Flags>,
): Promise<number> {
  const { noCache, cacheDir, ...flags } = all;
  const cache = openCache({ noCache, cacheDir }, terminal.cwd, terminal.env);
  const command = (seen: Terminal): Promise<number> => work(flags as Flags, seen, cache);
  if (!cache || NEVER_REPLAYED.some((flag) => flag in flags)) return command(terminal);
  return runAndKeep(args, cache, terminal, command);
}

function messageOf(error: unknown): string {
  if (error instanceof CommanderError) return error.message.replace(/^error: /, "").replace(/\n(?=\(Did you)/, " ");
  if (error instanceof InputError || error instanceof UnknownGraphSubject) return error.message;
  return failureOf(error, "its own code").message;
}

function withOptions(command: Command, options: readonly Option[]): Command {
  for (const option of [...options, ...cacheOptions()]) command.addOption(option);
  return command;
}

/** Without this, `cmake-lint grpah` would only be told that there is no such folder. */
function refuseMistypedCommand(word: string, { commands }: Command, cwd: string): void {
  const names = commands.map((command) => command.name());
  const meant = word === "help" ? "--help" : didYouMean(word, names);
  if (meant === undefined || isPresent(resolve(cwd, word))) return;
  throw new InputError(`there is no path or command '${word}'; did you mean '${meant}'?`);
}

/** The server is a bundle of its own, so that a check does not load it. */
async function serveEditor(paths: readonly string[], flags: CheckFlags, { cwd }: Terminal): Promise<never> {
  if (paths.length > 0) throw new InputError("--lsp takes no paths: the editor names the folders");
  const { serve } = await import("../lsp/server.js");
  return serve(toLintOptions([], flags, cwd));
}

function describeProgram(terminal: Terminal, start: Start): Command {
  const program = new Command("cmake-lint")
    .description(manifest.description)
    .usage("[options] [paths...]\n       cmake-lint explain|model|graph [options] ...")
    .version(manifest.version)
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({ writeOut: (text) => terminal.stdout.write(text), outputError: () => {} })
    .addHelpText("after", EXIT_STATUSES);
  // Editors add these when they start a language server.
  const fromEditors = ["--stdio", "--clientProcessId <id>"].map((flags) => new Option(flags).hideHelp());
  withOptions(program, [...checkOptions(), ...fromEditors])
    .argument("[paths...]", "folders or CMake files (default: .)")
    .action((paths, flags) => {
      refuseMistypedCommand(paths[0] ?? ".", program, terminal.cwd);
      start(flags, (own, seen, cache) => (own.lsp ? serveEditor(paths, own, seen) : check(paths, own, seen, cache)));
    });
  program.hook("preSubcommand", (_, subcommand) => {
    if (Object.keys(program.opts()).length > 0) throw new InputError(`options must come after '${subcommand.name()}'`);
  });
  withOptions(program.command("explain"), explainOptions())
    .description("print a rule's page or the list of rules, or answer a question about the project")
    .argument("[rule|path]")
    .action((word, flags) => start(flags, (own, seen) => explain(word, own, seen)));
  withOptions(program.command("model"), projectOptions())
    .description("print the targets, flags, commands, tests and installs of each configuration as JSON")
    .argument("[path]", "a folder or CMake file", ".")
    .action((path, flags) => start(flags, (own, seen) => printModel(path, own, seen)));
  withOptions(program.command("graph"), graphOptions())
    .description("draw the generated files and their users, as Mermaid, DOT or SVG")
    .argument("[path]", "a folder or CMake file", ".")
    .action((path, flags) => start(flags, (own, seen) => printGraph(path, own, seen)));
  return program;
}
