import { quote } from "../../core/display.js";
import { PER_COMMAND, spend } from "../../core/effort.js";
import { BUILD_ROOT, isAbsolute, isStubFile, isWithin, nameOf } from "../../core/paths.js";
import { builtinCommandNames, modulesDefining } from "../../knowledge/cmake-names.js";
import { answeredOnce } from "../../model/answers.js";
import type { Call } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import type { Absence } from "../../model/premises.js";
import { type Supplier, weak } from "./supplier.js";

const LISTS_SOURCES = /^(?:add_library|add_executable|target_sources)$/;
const LIKE_KEYWORD = /^[A-Z][A-Z\d_]{2,}$/;
const KEYWORD_OF_CMAKE =
  /^(?:STATIC|SHARED|MODULE|OBJECT|INTERFACE|PUBLIC|PRIVATE|WIN32|MACOSX_BUNDLE|EXCLUDE_FROM_ALL)$/;

/** The project's call that led into a built-in stub, if this call stands in one. */
export function entryIntoStub(call: Call): Call | undefined {
  let entry: Call | undefined = call;
  while (entry && isStubFile(entry.node.file.path)) entry = entry.caller;
  return entry === call ? undefined : entry;
}

/** The project's calls of commands that a built-in stub, or the model of a package, stands in for. */
const stubbedCalls = answeredOnce(({ configuration: { calls, definedCommands } }: Model): readonly Call[] => {
  const builtIn = builtinCommandNames();
  const isOfPackage = ({ name, isEmulated }: Call): boolean =>
    !isEmulated &&
    !builtIn.has(name) &&
    !definedCommands.has(name) &&
    !name.startsWith("cmake_lint_") &&
    modulesDefining(name).length === 0;
  // The call of a function is not recorded, only what it runs.
  return [...new Set(calls.map((call) => entryIntoStub(call) ?? call).filter(isOfPackage))];
});

/** Whether `inner` was made on behalf of `call`. */
function isWithinCall(inner: Call | undefined, call: Call): boolean {
  let at = inner;
  while (at?.isEmulated && at.node !== call.node) at = at.caller;
  return at?.node === call.node;
}

function stemOf(path: string): string {
  return nameOf(path).replace(/\..*/s, "");
}

/** As `codec_init` and `moc_codec` are after `codec`. */
function isNamedAfter(name: string, stem: string): boolean {
  return stem !== "" && `_${name}_`.replaceAll("-", "_").includes(`_${stem.replaceAll("-", "_")}_`);
}

function couldMakeFile({ configuration }: Model, call: Call, { name: path, by }: Absence): boolean {
  if (!isWithin(path, BUILD_ROOT) || isWithinCall(by, call)) return false;
  // A source with a relative name is meant to be checked in.
  if (by && LISTS_SOURCES.test(by.name) && by.values.some((value) => !isAbsolute(value) && path.endsWith(`/${value}`)))
    return false;
  const [stem, target] = [stemOf(path), configuration.targetsByName.get(call.values[0] ?? "")];
  if (target?.name === stem) return true;
  if (target && target.type !== "UTILITY" && isWithinCall(target.call, call)) return false;
  return call.values.some((value) => nameOf(value).includes(".") && isNamedAfter(stem, stemOf(value)));
}

/** A keyword of a newer release is taken for a file, and so are its values. */
function couldBeKeyword(call: Call, { name: path, by }: Absence): boolean {
  if (!by?.isEmulated || !isWithinCall(by, call)) return false;
  const at = call.values.findIndex((value) => path === value || path.endsWith(`/${value}`));
  return call.values
    .slice(1, at + 1)
    .some(
      (word) =>
        LIKE_KEYWORD.test(word) && !KEYWORD_OF_CMAKE.test(word) && by.values.some((value) => nameOf(value) === word),
    );
}

function couldMakeTarget({ configuration }: Model, { values: [first = ""] }: Call, { name }: Absence): boolean {
  return name !== first && !name.includes("::") && configuration.targetsByName.has(first) && isNamedAfter(name, first);
}

/** A stub is a sketch of one release, so the real command may make more that is named after its arguments. */
export function* stubsSupplying(model: Model, absence: Absence): Generator<Supplier> {
  const { what, name, by, isDueAtEnd } = absence;
  if (what !== "target" && what !== "file") return;
  const later = what === "target" ? model.configuration.targetsByName.get(name) : undefined;
  const adder = later?.directory === by?.directory ? undefined : later?.directory.call;
  if (adder && isStubFile(adder.node.file.path))
    yield weak("package", "the package, by adding its folders in another order,");
  if (later) return;
  const calls = stubbedCalls(model);
  spend(calls.length / PER_COMMAND.comparisons);
  for (const call of calls) {
    if (by && !isDueAtEnd && call.order > by.order) break;
    const could =
      what === "target"
        ? couldMakeTarget(model, call, absence)
        : couldMakeFile(model, call, absence) || couldBeKeyword(call, absence);
    if (could) yield weak("package", `the real ${quote(call.name)}, of which only a stub was run,`, call);
  }
}
