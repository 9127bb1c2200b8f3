import { lowerCase } from "../../core/bytes.js";
import type { Call } from "../../model/call.js";
import type { Run } from "../state/run.js";
import { resultKey, unknownText } from "../values/results.js";

const NAME = /^[A-Za-z_][\w.+-]*$/;

/** A module's command that is not modelled. It may set, create or write whatever is named after its arguments. */
export function opaqueCommand(call: Call, run: Run): void {
  const names = call.values.filter((value) => NAME.test(value));
  const prefixes = names.map(lowerCase);
  run.configuration.gaps.push({
    call,
    description: `the module command '${call.name}'`,
    targets: prefixes,
    variables: prefixes,
    paths: [run.directory.binary],
  });
  for (const name of names) {
    if (!run.get(name)) run.set(name, unknownText(resultKey(call, name), name));
  }
}
