import { PER_COMMAND, spend } from "../../core/effort.js";
import { type Argument, withValue } from "../../model/call.js";
import { type FileSet, propertyValue, type Target } from "../../model/targets.js";
import type { Interpreter } from "../state/interpreter.js";
import { propertiesOfFileSet } from "./property-holders.js";

function listed(args: readonly Argument[]): string {
  return args.map(({ value }) => value).join(";");
}

/** HEADER_SETS, HEADER_SET_<name>, HEADER_DIRS and the same for the other types of file set. */
function propertyOfFileSets({ fileSets }: Target, name: string): string | undefined {
  const [, isInterface, kind, part, setName] =
    /^(INTERFACE_)?(HEADER|CXX_MODULE|SOURCE)_(SETS|SET|DIRS)(?:_(.+))?$/.exec(name) ?? [];
  if (!kind) return undefined;
  const ofType = fileSets.filter(({ type }) => type === `${kind}S`);
  const hidden = isInterface ? "PRIVATE" : "INTERFACE";
  if (part === "SETS") return ofType.flatMap((set) => (set.visibility === hidden ? [] : [set.name])).join(";");
  const fileSet = isInterface ? undefined : ofType.find((set) => set.name === (setName ?? `${kind}S`));
  return fileSet && listed(part === "SET" ? fileSet.files : fileSet.baseDirectories);
}

export function fileSetProperty(fileSet: FileSet, name: string): string | undefined {
  const { type, visibility, files, baseDirectories } = fileSet;
  if (name === "TYPE") return type;
  if (name === "SCOPE") return visibility;
  if (name === "BASE_DIRS") return listed(baseDirectories);
  if (name === "SOURCES") return visibility === "INTERFACE" ? undefined : listed(files);
  if (name === "INTERFACE_SOURCES") return visibility === "PRIVATE" ? undefined : listed(files);
  return propertyValue(propertiesOfFileSet(fileSet), name);
}

/** A static or object library hands on its PRIVATE libraries too, for linking only. Nothing if it has none. */
export function interfaceWithPrivateLinks(
  run: Interpreter,
  { name, type, properties }: Target,
): Argument[] | undefined {
  const links = properties.get("LINK_LIBRARIES");
  if (!links || (type !== "STATIC_LIBRARY" && type !== "OBJECT_LIBRARY")) return undefined;
  const { propertyWrites } = run.configuration;
  const handedOn = properties.get("INTERFACE_LINK_LIBRARIES") ?? [];
  spend(propertyWrites.length / PER_COMMAND.comparisons + links.length / PER_COMMAND.elements);
  const replaced = propertyWrites.findLast(
    (write) => write.name.value === "INTERFACE_LINK_LIBRARIES" && write.subject?.value === name && !write.appends,
  );
  const isPrivate = ({ call, node }: Argument): boolean =>
    call.name === "target_link_libraries" &&
    call.order > (replaced?.name.call.order ?? 0) &&
    /PRIVATE$/.test(
      call.args.findLast((word) => word.node.start < node.start && /^(?:LINK_)?(?:PRIVATE|PUBLIC)$/.test(word.value))
        ?.value ?? "",
    );
  const hidden = links.filter(isPrivate).map((link) => withValue(link, `$<LINK_ONLY:${link.value}>`));
  if (hidden.length === 0) return undefined;
  return [...handedOn, ...hidden].sort((a, b) => a.call.order - b.call.order || a.node.start - b.node.start);
}

export function computedTargetProperty(
  run: Interpreter,
  subject: Argument,
  target: Target,
  name: string,
): string | undefined {
  switch (name) {
    case "NAME":
      return target.name;
    case "TYPE":
      return target.type;
    case "IMPORTED":
      return target.isImported ? "TRUE" : "FALSE";
    case "IMPORTED_GLOBAL":
      return target.isImported && run.targetNames.isGlobal(target) ? "TRUE" : "FALSE";
    case "ALIASED_TARGET":
      return target.name === subject.value ? undefined : target.name;
    case "SOURCE_DIR":
      return target.directory.source;
    case "BINARY_DIR":
      return target.directory.binary;
    default:
      return propertyOfFileSets(target, name);
  }
}

export function cacheProperty(run: Interpreter, variable: string, name: string): string | undefined {
  const slot = run.variables.slot(variable);
  const properties = slot.cache?.properties ?? slot.emptyEntry;
  if (!properties) return undefined;
  if (name === "VALUE") return run.getCached(slot) ?? "";
  if (name === "TYPE") return slot.cache?.type ?? "UNINITIALIZED";
  return properties.get(name) ?? (name === "HELPSTRING" ? "" : undefined);
}
