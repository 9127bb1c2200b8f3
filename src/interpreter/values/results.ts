import { hole, ofVariable, variableHole } from "../../core/holes.js";
import type { Call } from "../../model/call.js";

export function programHole(programs: readonly string[], variable: string, choice?: string): string {
  return hole(`program:${variable}:${programs.join(";")}`, {
    kind: "program",
    ...ofVariable(variable),
    programs,
    choice,
  });
}

export function unknownPath(key: string, variable: string): string {
  return variableHole(`path:${key}`, variable, "path");
}

export function unknownWord(key: string, variable: string, assumed?: string): string {
  return variableHole(`word:${key}`, variable, "word", assumed);
}

export function unknownText(key: string, variable: string, assumed?: string): string {
  return variableHole(`text:${key}`, variable, "text", assumed);
}

/** Names one result of a call, so that the same question has the same answer wherever it is asked. */
export function resultKey(call: Call, result: string): string {
  return `${call.name}:${result}:${call.values.join("\0")}`;
}
