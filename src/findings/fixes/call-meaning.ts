import { replaceHoles } from "../../core/holes.js";
import { isHeader } from "../../graph/index.js";
import type { Call } from "../../model/call.js";

const MAKES_STEP = /^(?:add_custom_(?:command|target)|externalproject_add(?:_step)?)$/;
const DECLARING_KEYWORD = /^(?:OUTPUT|DEPENDS|(?:BUILD_|INSTALL_)?BYPRODUCTS)$/;
const DECLARING_PROPERTY = /^(?:CMAKE_CONFIGURE_DEPENDS|LINK_DEPENDS|OBJECT_DEPENDS|GENERATED)$/;

/** The same for one unknown value in two analyses. */
export function comparable(text: string): string {
  return replaceHoles(text, ({ label }) => label);
}

function withoutDeclarations(values: readonly string[]): string[] {
  let isDeclaring = false;
  return values.filter((value, at) => {
    if (/^[A-Z_]+$/.test(value)) isDeclaring = DECLARING_KEYWORD.test(value);
    return !isDeclaring && !(at === 1 && value === "ALL");
  });
}

function onlyDeclares({ name, values }: Call): boolean {
  if (name === "set_property") return DECLARING_PROPERTY.test(values[values.indexOf("PROPERTY") + 1] ?? "");
  if (name === "set_source_files_properties")
    return values.at(-3) === "PROPERTIES" && DECLARING_PROPERTY.test(values.at(-2) ?? "");
  if (name === "target_sources") return values[1] === "PRIVATE" && values.slice(2).every(isHeader);
  return name === "add_dependencies";
}

/**
 * What a call says, apart from what it declares about inputs, outputs and order. Nothing if that is all that it says.
 * Two configurations whose calls mean the same have the same command lines, flags, written files and installed paths.
 */
export function meaningOf(call: Call): string | undefined {
  const { name, values, directory } = call;
  if (onlyDeclares(call)) return undefined;
  let words = MAKES_STEP.test(name) ? withoutDeclarations(values) : values;
  if (name === "add_custom_target" && words.length <= 1) return undefined;
  if (name === "file" && values[0]?.startsWith("GLOB")) words = values.filter((word) => word !== "CONFIGURE_DEPENDS");
  return comparable([directory.binary, name, ...words].join("\0"));
}
