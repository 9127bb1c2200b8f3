import { type Argument, type Call, withValue } from "../../model/call.js";
import { Keywords } from "../../model/keywords.js";
import type { Command, Run } from "../state/run.js";
import { addRule, appendTo, inBinary, inSource, shortStemOf, splitArguments, stemOf } from "./emulation.js";

/** The rules for the class that a D-Bus description gives. Unless it has a `stem`, its files are named after that. */
export function dbusClass(
  description: Argument,
  stem: string | undefined,
  suffix: string,
  call: Call,
  run: Run,
): Argument[] {
  const name = stem || `${stemOf(description.value).split(".").at(-1)?.toLowerCase()}${suffix}`;
  const fileOf = (ending: string): Argument => inBinary(withValue(description, name + ending), run);
  const [source, header, moc] = [fileOf(".cpp"), fileOf(".h"), fileOf(".moc")];
  addRule(call, run, { outputs: [source, header], depends: [description] });
  addRule(call, run, { outputs: [moc], depends: [header] });
  run.emulate(call, "set_property", ["SOURCE", source, "APPEND", "PROPERTY", "OBJECT_DEPENDS", moc]);
  return [source, header, moc];
}

export function addDbusClass(stemAt: number, suffix: string): Command {
  return (call, run) => {
    const [list, description] = call.args;
    if (!list || !description) return;
    appendTo(run, list.value, dbusClass(inSource(description, run), call.values[stemAt], suffix, call, run));
  };
}

export function describeInterface(call: Call, run: Run): void {
  const [header, named] = new Keywords(splitArguments(call), { multiple: "OPTIONS" }).rest;
  if (!header) return;
  const description = inBinary(named ?? withValue(header, `${shortStemOf(header.value)}.xml`), run);
  addRule(call, run, { outputs: [description], depends: [inSource(header, run)] });
}
