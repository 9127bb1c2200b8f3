import { resolve } from "../../core/paths.js";
import type { Call } from "../../model/call.js";
import { Keywords } from "../../model/keywords.js";
import { addRule, appendTo, inSource, stemOf } from "../modules/emulation.js";
import { writeFile } from "../outside/process-effects.js";
import type { Run } from "../state/run.js";

const TEST_SOURCE_LIST = { single: "EXTRA_INCLUDE FUNCTION" };

export function createTestSourceList(call: Call, run: Run): void {
  const [list, driver, ...tests] = new Keywords(call.args, TEST_SOURCE_LIST).rest;
  if (!list || !driver || call.values.length < 3) {
    run.refuse(call, "'create_test_sourcelist' needs a variable, the name of a driver and the tests.");
    return;
  }
  const path = resolve(run.directory.binary, driver.value);
  writeFile(path, driver, run);
  run.set(list.value, [path, ...tests.map(({ value }) => value)].join(";"));
}

/** The built-in command for Qt 3: `qt_wrap_cpp(library list headers...)`. */
export function qtWrapCpp(call: Call, run: Run): void {
  const [, list, ...headers] = call.args;
  if (!list) return;
  for (const header of headers.map((argument) => inSource(argument, run))) {
    const output = `${run.directory.binary}/moc_${stemOf(header.value)}.cxx`;
    addRule(call, run, { outputs: [output], depends: [header] });
    appendTo(run, list.value, [output]);
  }
}

/** The built-in command for Qt 3: `qt_wrap_ui(library headers sources forms...)`. */
export function qtWrapUi(call: Call, run: Run): void {
  const [, headers, sources, ...forms] = call.args;
  if (!headers || !sources) return;
  for (const form of forms.map((argument) => inSource(argument, run))) {
    const [folder, stem] = [run.directory.binary, stemOf(form.value)];
    const outputs = [`${folder}/${stem}.h`, `${folder}/${stem}.cxx`, `${folder}/moc_${stem}.cxx`];
    addRule(call, run, { outputs, depends: [form] });
    appendTo(run, headers.value, outputs.slice(0, 1));
    appendTo(run, sources.value, outputs.slice(1));
  }
}

export function fltkWrapUi(call: Call, run: Run): void {
  const [library, ...forms] = call.args;
  if (!library) return;
  const sources = forms.map((form) => {
    const stem = `${run.directory.binary}/${stemOf(form.value)}`;
    addRule(call, run, { outputs: [`${stem}.cxx`, `${stem}.h`], depends: [inSource(form, run)] });
    return `${stem}.cxx`;
  });
  run.emulate(call, "include_directories", [run.directory.binary]);
  run.set(`${library.value}_FLTK_UI_SRCS`, sources.join(";"));
}
