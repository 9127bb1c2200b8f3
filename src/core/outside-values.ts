import { type Hole, holesIn } from "./holes.js";

/** The customary names of what a package or the environment gives. */
const OUTSIDE_VARIABLE = /^\$ENV\{|_(?:LIBRARY|LIBRARIES|LIBS_INIT|LDFLAGS|INCLUDE_DIRS?|INCLUDEDIR)\}$/;

/** What a package or a search of the machine gave. */
export function isFromOutside({ kind, choice, label }: Hole): boolean {
  return kind === "path" || kind === "program" || choice !== undefined || OUTSIDE_VARIABLE.test(label);
}

/** Whether the value starts with a place outside the project, and so is none of its files. */
export function isOutsidePath(value: string): boolean {
  const [first] = holesIn(value.charAt(0));
  return first !== undefined && isFromOutside(first);
}
