import { headersReachedBy, includePathOf, pullsFrom } from "../../graph/index.js";
import { evaluateList } from "../../queries/expressions/index.js";
import { generatorsFor, isCompiled, targetNamed } from "../../queries/targets/index.js";
import {
  harmless,
  hasHole,
  isWithin,
  type Model,
  type ModuleInput,
  parentOf,
  quote,
  type Report,
  resolve,
  SOURCE_ROOT,
  unknownIf,
} from "../shared/index.js";
import { describeMissed } from "./missed-files.js";

const HELP = {
  swig: "Set SWIG_USE_SWIG_DEPENDENCIES to TRUE (CMake 3.20), or list the files in the DEPENDS property of the interface file.",
  proto: "Use protobuf_generate(), and list the files in its DEPENDENCIES.",
};

function listedOnTarget(model: Model, { target }: ModuleInput, property: string): string[] {
  if (!target) return [];
  const { directory, properties } = target;
  const items = evaluateList(model, properties.get(property) ?? [], { target, directory });
  return items.map(({ value }) => value);
}

/** For a file that a module of CMake's hands to a generator: what it pulls in, and the module's rule does not name. */
export function reportOnModuleInput(model: Model, input: ModuleInput): Report | undefined {
  const { call, argument, language, target } = input;
  // The Makefile generators scan an interface file for its includes.
  if (language === "swig" && !generatorsFor(model, [call]).includes("ninja")) return undefined;
  const path = argument.value;
  const inSource = (name: string): string => resolve(call.directory.source, name);
  const searchPath = [
    ...input.searchPath,
    ...listedOnTarget(model, input, "SWIG_INCLUDE_DIRECTORIES").map(inSource),
    ...(target ? includePathOf(model, target).search.paths : []),
  ];
  const depends = [...input.depends, ...listedOnTarget(model, input, "SWIG_DEPENDS")];
  const listed = new Set(depends.map(inSource));
  // A change to one of its headers builds a listed target again.
  const built = depends.flatMap((name) => targetNamed(model, name) ?? []).filter(isCompiled);
  const isTracked = (file: string): boolean =>
    listed.has(file) || built.some((each) => headersReachedBy(model, each).has(file));
  const places = { workingDirectory: call.directory.binary, folder: parentOf(path), searchPath };
  const missed = pullsFrom(model, { path, argument, language, role: "input", ...places }).found.filter(
    (file) => isWithin(file.path, SOURCE_ROOT) && !isTracked(file.path),
  );
  if (missed.length === 0) return undefined;
  const { names, related } = describeMissed(missed);
  const isSwig = language === "swig";
  return {
    at: argument,
    message: `The code for ${quote(path)} goes stale${isSwig ? " with Ninja" : ""}: it pulls in ${names}, on which the rule of ${call.name}() does not depend.`,
    related,
    help: HELP[language],
    about: [path],
    parts: missed.map((file) => file.path),
    harm: isSwig
      ? { in: [target], needs: "ninja" }
      : harmless("The code for a schema changes only with the names and kinds of what it imports."),
    premises: unknownIf(depends.some(hasHole), "dependency", { name: missed[0]?.path ?? path }),
    group: { key: language, label: "this file's includes are missed too" },
  };
}
