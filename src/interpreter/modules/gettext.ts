import { type Argument, type Call, withValue } from "../../model/call.js";
import { Keywords } from "../../model/keywords.js";
import type { CommandTable, Run } from "../state/run.js";
import { addRule, flagsAmong, inSource, shortStemOf, splitArguments, stemOf } from "./emulation.js";

const SIGNATURE = { flags: "ALL", single: "INSTALL_DESTINATION", multiple: "PO_FILES LANGUAGES" };

interface Catalog {
  readonly output: Argument;
  readonly depends: readonly Argument[];
}

/** Each call makes a numbered target, which one common target waits for. */
function addCatalogs(common: string, catalogs: readonly Catalog[], keywords: Keywords, call: Call, run: Run): void {
  for (const { output, depends } of catalogs) addRule(call, run, { outputs: [output], depends });
  if (!run.findTarget(common)) run.emulate(call, "add_custom_target", [common]);
  const calls = run.findTarget(common)?.properties.get("MANUALLY_ADDED_DEPENDENCIES")?.length ?? 0;
  const name = `${common}_${calls + 1}`;
  const outputs = catalogs.map(({ output }) => output);
  run.emulate(call, "add_custom_target", [name, ...flagsAmong(keywords, "ALL"), "DEPENDS", ...outputs]);
  run.emulate(call, "add_dependencies", [common, name]);
}

function catalog(origin: Argument, stem: string, inputs: readonly Argument[], run: Run): Catalog {
  return {
    output: withValue(origin, `${run.directory.binary}/${stem}.gmo`),
    depends: inputs.map((input) => inSource(input, run)),
  };
}

function createTranslations(call: Call, run: Run): void {
  const keywords = new Keywords(splitArguments(call, 1), SIGNATURE);
  const template = call.args.slice(0, 1);
  const catalogs = keywords.rest.map((file) => catalog(file, shortStemOf(file.value), [...template, file], run));
  addCatalogs("translations", catalogs, keywords, call, run);
}

function processTemplate(call: Call, run: Run): void {
  const keywords = new Keywords(splitArguments(call, 1), SIGNATURE);
  const catalogs = keywords.all("LANGUAGES").map((name) => catalog(name, name.value, call.args.slice(0, 1), run));
  addCatalogs("potfiles", catalogs, keywords, call, run);
}

function processTranslations(call: Call, run: Run): void {
  const keywords = new Keywords(splitArguments(call, 1), SIGNATURE);
  const catalogs = keywords.all("PO_FILES").map((file) => {
    // Here the module hands DEPENDS the name as it was given, so it may be a generated file.
    return { ...catalog(file, stemOf(file.value), [], run), depends: [file] };
  });
  addCatalogs("pofiles", catalogs, keywords, call, run);
}

export const gettextCommands: CommandTable = {
  gettext_create_translations: createTranslations,
  gettext_process_po_files: processTranslations,
  gettext_process_pot_file: processTemplate,
};
