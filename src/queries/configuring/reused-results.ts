import { lowerCase } from "../../core/bytes.js";
import type { Call } from "../../model/call.js";
import type { SkippedCheck } from "../../model/configuration.js";
import type { Model } from "../../model/model.js";

const ONLY_LOOKS = /^(?:if|elseif|while|message|mark_as_advanced|find_\w+)$/;
const GENERIC_WORD = /^(?:lib|library|libraries|include|dir|path|file|program|executable|exe|bin|h|hpp|a|so)?$/;

export function isSearch({ name }: Call): boolean {
  return name.startsWith("find_");
}

function wordsIn(name: string): string[] {
  return lowerCase(name)
    .split(/[^a-z]+/)
    .map((word) => word.replace(/^lib/, ""))
    .filter((word) => !GENERIC_WORD.test(word));
}

/** Whether both look for one thing, perhaps under another version or in another folder. */
function seeksSameThing({ subjects, variable, answeredBy }: SkippedCheck): boolean {
  if (subjects.some((name) => answeredBy.subjects.includes(name))) return true;
  const [first, second] = [answeredBy.subjects, subjects].map((names) => names.map((name) => wordsIn(name).join("")));
  const isNamedByVariable = (name: string): boolean => wordsIn(variable).join("") === name;
  return second?.some((name) => name !== "" && (first?.includes(name) || isNamedByVariable(name))) ?? false;
}

/** A search is a fallback unless the project was done with the first answer: it used it, needed it or tried to drop it. */
function isFallback({ configuration }: Model, { call, variable, answer, answeredBy }: SkippedCheck): boolean {
  const first = answeredBy.call;
  if (first.values.includes("REQUIRED")) return false;
  return !configuration.calls.some(({ order, name, values, node }) => {
    if (order <= first.order || order >= call.order) return false;
    if (name === "unset") return values[0] === variable;
    if (name === "if") return first.node === call.node && values.includes(variable);
    const refers = node.args.some(({ text }) => text.includes(`{${variable}}`) || text.includes("${${"));
    return refers && !ONLY_LOOKS.test(name) && values.some((value) => value.includes(answer));
  });
}

/** Whether the check runs only after a test of the answer that it is to replace. */
export function isRetry({ call, variable, answeredBy }: SkippedCheck): boolean {
  for (let guard = call.guard; guard && guard !== answeredBy.call.guard; guard = guard.parent)
    if (guard.values.includes(variable) && !guard.values.includes("DEFINED")) return true;
  return false;
}

/** A list of headers asks about its last one. */
function subjectOf({ call, subjects }: Pick<SkippedCheck, "call" | "subjects">): string {
  if (call.name.startsWith("check_include_file")) return subjects[0]?.split(";").at(-1) ?? "";
  if (call.name === "check_library_exists") return subjects[1] ?? "";
  const asked = /symbol_exists$|prototype/.test(call.name) ? subjects.slice(0, 1) : subjects;
  const isOfLanguage = /^check_(?:compiler|linker|source)_/.test(call.name);
  return asked
    .slice(isOfLanguage ? 1 : 0, 2)
    .join(" ")
    .replace(/\s+/g, "");
}

/** Whether the skipped check asks something else than the one whose answer it gets. */
export function asksSomethingElse(model: Model, check: SkippedCheck): boolean {
  const { call, answeredBy: first } = check;
  if (isSearch(call) !== isSearch(first.call)) return true;
  if (isSearch(call)) return call.name !== first.call.name || !(seeksSameThing(check) || isFallback(model, check));
  if (subjectOf(check) !== subjectOf(first)) return true;
  const isSameWay = call.name === first.call.name && check.subjects.join() === first.subjects.join();
  if (isSameWay && check.settings === first.settings) return false;
  // Two parts of a project that each ask about one thing in their own way are content with one answer.
  return isRetry(check) || (call.node.file === first.call.node.file && call.caller === first.call.caller);
}
