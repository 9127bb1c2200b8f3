import { InputError } from "../../core/input-error.js";
import type { LintOptions } from "./request.js";

const isString = (value: unknown): boolean => typeof value === "string";
const isTable = (value: unknown): value is object => Object.prototype.toString.call(value) === "[object Object]";

const FORMS = {
  "a string": isString,
  "true or false": (value: unknown) => typeof value === "boolean",
  "an array of strings": (value: unknown) => Array.isArray(value) && value.every(isString),
  "an object of strings": (value: unknown) =>
    isTable(value) && Object.values(value).every((one) => ["string", "number", "boolean"].includes(typeof one)),
};

const OPTION_FORMS: Record<keyof LintOptions, keyof typeof FORMS> = {
  paths: "an array of strings",
  cwd: "a string",
  config: "a string",
  select: "an array of strings",
  ignore: "an array of strings",
  exclude: "an array of strings",
  variables: "an object of strings",
  preset: "a string",
  toolchain: "a string",
  packagePaths: "an array of strings",
  buildDir: "a string",
  quick: "true or false",
  doubtful: "true or false",
  baseline: "a string",
  since: "a string",
};

/** A caller in JavaScript has no compiler to tell them. */
export function checkOptions(options: LintOptions): void {
  if (!isTable(options)) throw new InputError("the options must be an object, such as { paths: ['src'] }");
  for (const [name, form] of Object.entries(OPTION_FORMS)) {
    const value = options[name as keyof LintOptions];
    if (value !== undefined && !FORMS[form](value)) throw new InputError(`the option '${name}' must be ${form}`);
  }
}
