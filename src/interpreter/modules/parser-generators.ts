import { upperCase } from "../../core/bytes.js";
import { splitList } from "../../core/lists.js";
import { extensionOf, resolve } from "../../core/paths.js";
import { compareVersions } from "../../core/versions.js";
import { type Argument, type Call, withValue } from "../../model/call.js";
import { Keywords } from "../../model/keywords.js";
import type { CommandTable, Run } from "../state/run.js";
import { programHole } from "../values/results.js";
import { addRule, folderOf, inSource, setList, type Word } from "./emulation.js";

const SIGNATURE = { single: "COMPILE_FLAGS DEFINES_FILE REPORT_FILE", multiple: "OPTIONS VERBOSE" };
const MAKES_FOLDERS_SINCE = "4.0";

interface Generation {
  readonly input: Argument;
  readonly output: Argument;
  readonly keywords: Keywords;
  readonly options: readonly Argument[];
  readonly workingDirectory: string;
}

interface Product {
  readonly header: Argument | undefined;
  readonly outputs: readonly Argument[];
  readonly flags: readonly Word[];
}

/** `policy` moved the tool from the source folder to the build folder. */
function generate(tool: string, policy: string, plan: (job: Generation) => Product, call: Call, run: Run): void {
  const [name, input, output] = call.args;
  if (!name || !input || !output) {
    run.refuse(call, `'${call.name}' needs a name, an input file and an output file.`);
    return;
  }
  const keywords = new Keywords(call.args.slice(3), SIGNATURE);
  const flagWords = keywords.all("COMPILE_FLAGS").flatMap((flags) => {
    return (flags.value.match(/[^\s;]+/g) ?? []).map((word) => withValue(flags, word));
  });
  const job = {
    input: inSource(input, run),
    output,
    keywords,
    options: [...flagWords, ...keywords.all("OPTIONS")],
    workingDirectory: run.policies.isNew(policy) ? run.directory.binary : run.directory.source,
  };
  const { header, outputs, flags } = plan(job);
  const variable = `${upperCase(tool)}_EXECUTABLE`;
  const program = run.get(variable) ?? programHole([tool], variable);
  const [source = output] = outputs;
  const command = [program, ...job.options, ...flags, "-o", source, job.input];
  const isOld = call.minimumVersion !== undefined && compareVersions(call.minimumVersion, MAKES_FOLDERS_SINCE) < 0;
  const neededFolders = isOld ? outputs.map((file) => folderOf(file, run)) : [];
  addRule(call, run, { outputs, command, depends: [job.input], workingDirectory: job.workingDirectory, neededFolders });
  const results = {
    DEFINED: ["TRUE"],
    INPUT: [job.input],
    OUTPUTS: outputs,
    OUTPUT_SOURCE: [source],
    OUTPUT_HEADER: header ? [header] : [],
    OPTIONS: job.options,
    COMPILE_FLAGS: job.options,
  };
  for (const [suffix, words] of Object.entries(results))
    setList(run, `${upperCase(tool)}_${name.value}_${suffix}`, words);
}

function planScanner({ output, keywords, workingDirectory }: Generation): Product {
  const header = keywords.one("DEFINES_FILE");
  const outputs = [output, ...(header ? [header] : [])].map((file) =>
    withValue(file, resolve(workingDirectory, file.value)),
  );
  return { header, outputs, flags: outputs.slice(1).map((file) => withValue(file, `--header-file=${file.value}`)) };
}

function planParser({ output, keywords, workingDirectory }: Generation): Product {
  const extension = extensionOf(output.value);
  const stem = output.value.slice(0, output.value.length - extension.length);
  const header = keywords.one("DEFINES_FILE") ?? withValue(output, stem + extension.replaceAll("c", "h"));
  const flags: Word[] = [withValue(header, `--defines=${header.value}`)];
  if (!keywords.has("VERBOSE")) return { header, outputs: [output, header], flags };
  const named = keywords.one("VERBOSE") ?? keywords.one("REPORT_FILE") ?? withValue(output, `${stem}.output`);
  const report = withValue(named, resolve(workingDirectory, named.value));
  return { header, outputs: [output, report, header], flags: [...flags, "--verbose", `--report-file=${report.value}`] };
}

function addDependency(call: Call, run: Run): void {
  const [scanner, parser] = call.values;
  const files = splitList(run.get(`FLEX_${scanner}_OUTPUTS`) ?? "");
  const header = run.get(`BISON_${parser}_OUTPUT_HEADER`);
  if (files.length === 0 || !header) return;
  const dependency = resolve(run.directory.binary, header);
  run.emulate(call, "set_source_files_properties", [...files, "PROPERTIES", "OBJECT_DEPENDS", dependency]);
}

export const parserGeneratorCommands: CommandTable = {
  add_flex_bison_dependency: addDependency,
  bison_target: (call, run) => generate("bison", "CMP0088", planParser, call, run),
  flex_target: (call, run) => generate("flex", "CMP0098", planScanner, call, run),
};
