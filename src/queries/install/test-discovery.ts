import { isOn } from "../../core/truth.js";
import { answeredFromText, answeredOnce } from "../../model/answers.js";
import type { Call } from "../../model/call.js";
import type { Directory } from "../../model/configuration.js";
import type { Model } from "../../model/model.js";
import type { CommandNode } from "../../parser/syntax.js";

const REGISTERS_TESTS = /^(?:gtest|catch|doctest)_\w+_tests$/;

/** The calls that declare tests, one for each command of the text and directory. */
export const testCallsOf = answeredOnce(({ configuration: { tests, calls } }: Model): readonly Call[] => {
  const all = [...tests.map(({ call }) => call), ...calls.filter(({ name }) => REGISTERS_TESTS.test(name))];
  const seen = new Map<CommandNode, Directory>();
  return all.filter(({ node, directory }) => seen.get(node) !== directory && seen.set(node, directory));
});

/** The directory nearest the top that has no list of tests. CTest cannot get past it to this one. */
export function directoryWithoutTesting(directory: Directory): Directory | undefined {
  const above = directory.parent && directoryWithoutTesting(directory.parent);
  return above ?? (isOn(directory.variable("CMAKE_TESTING_ENABLED")) ? undefined : directory);
}

function enablesTesting({ name, args }: CommandNode): boolean {
  return name === "enable_testing" || (name === "include" && /^(?:CTest|Dart)$/.test(args[0]?.text ?? ""));
}

/** The commands of the project's text that enable testing, whether or not they run. */
export const writtenEnablers = answeredFromText((listFiles) =>
  listFiles.flatMap(({ commands }) => commands.filter(enablesTesting)),
);

export const enablingCallsOf = answeredOnce(({ configuration }: Model): readonly Call[] =>
  configuration.calls.filter(({ node }) => enablesTesting(node)),
);
