import { lowerCase } from "../../core/bytes.js";
import { isWithin, nameOf, parentOf } from "../../core/paths.js";
import { differInNumber, isOtherSpelling, isTypingError } from "../../core/typing-errors.js";
import { builtinCommandNames } from "../../knowledge/cmake-names.js";
import type { Place } from "../../model/call.js";
import type { Absence } from "../../model/premises.js";

/** Something that the model cannot see, and that could supply an absent name or file. */
export interface Supplier {
  /** `setup` is whatever starts the build: a parent project, a toolchain file or a package manager. */
  readonly source: "package" | "code" | "program" | "setup" | "user";
  /** A `plain` one refutes the claim. A `strong` one makes it doubtful, and so does a `weak` one unless it is a typo. */
  readonly strength: "plain" | "strong" | "weak";
  /** Ordinary text, such as "the package 'Foo'". */
  readonly description: string;
  readonly at?: Place | undefined;
}

export const CMAKE_ITSELF: Supplier = { source: "code", strength: "plain", description: "CMake itself" };

export function weak(source: Supplier["source"], description: string, at?: Place): Supplier {
  return { source, strength: "weak", description, at };
}

/** Whether the absent name is so evidently a misspelling of a known one that a weak supplier does not count. */
export function isEvidentTypo({ what, name, meant }: Absence): boolean {
  if (meant === undefined) return false;
  const isRecased = lowerCase(name) === lowerCase(meant);
  const isMoved =
    nameOf(name) === nameOf(meant) && (isWithin(meant, parentOf(name)) || isWithin(name, parentOf(meant)));
  if (what === "file")
    return isRecased || isMoved || isTypingError(name, meant) || isTypingError(nameOf(name), nameOf(meant));
  if (isTypingError(name, meant)) return true;
  if (isRecased || differInNumber(name, meant)) return false;
  // Nobody else names a thing so like one of these.
  if (what === "command") return builtinCommandNames().has(meant) && meant.split("_").length > 2;
  if (what === "target") return name.includes("::") && name.split("::")[0] === meant.split("::")[0];
  return !isOtherSpelling(name, meant);
}
