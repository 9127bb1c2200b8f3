import { isInSourceOrBuildTree, resolve } from "../../core/paths.js";
import type { Argument } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import type { PathUse } from "../../model/path-use.js";
import { effectsOfInvocations, invocationsOfProcess } from "../../queries/commands/index.js";
import { type Access, CONFIGURE, type Configure } from "../order/actions.js";

/** A file without which configuring fails. */
export interface ConfigureFile extends Access<Configure> {
  readonly at: Argument;
  /** `load`: it is CMake code. */
  readonly how: "load" | "template" | "read" | "run";
}

function* usesOf(model: Model): Generator<[PathUse, ConfigureFile["how"]]> {
  const { fileAccesses, calls, processes } = model.configuration;
  for (const use of fileAccesses) {
    const { name, values } = use.argument.call;
    if (use.action === "read") yield [use, "read"];
    else if (use.action === "track" && !(name === "include" && values.includes("OPTIONAL")))
      yield [use, name === "configure_file" || name === "file" ? "template" : "load"];
  }
  for (const { name, args, directory } of calls) {
    const argument = name === "add_subdirectory" ? args[0] : undefined;
    if (argument) yield [{ path: resolve(directory.source, `${argument.value}/CMakeLists.txt`), argument }, "load"];
  }
  for (const use of effectsOfInvocations(model, processes.flatMap(invocationsOfProcess)).reads)
    yield [use, use.isRun ? "run" : "read"];
}

export function* configureFiles(model: Model): Generator<ConfigureFile> {
  for (const [{ path, argument }, how] of usesOf(model))
    if (isInSourceOrBuildTree(path)) yield { action: CONFIGURE, path, basis: "seen", at: argument, how };
}
