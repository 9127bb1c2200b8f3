import { resolve } from "../../core/paths.js";
import { type Call, withValue } from "../../model/call.js";
import { Keywords } from "../../model/keywords.js";
import type { CommandTable, Run } from "../state/run.js";
import { resultKey, unknownPath, unknownText } from "../values/results.js";
import { addRule, putProperty, splitArguments, withoutEffect } from "./emulation.js";

const ADD_JAR = {
  single: "ENTRY_POINT MANIFEST OUTPUT_DIR OUTPUT_NAME VERSION",
  multiple: "GENERATE_NATIVE_HEADERS INCLUDE_JARS RESOURCES SOURCES INCLUDE_MODULES",
};
const CREATE_JAVAH = { single: "TARGET GENERATED_FILES OUTPUT_NAME OUTPUT_DIR", multiple: "CLASSES CLASSPATH DEPENDS" };

function addJar(call: Call, run: Run): void {
  const [name] = call.args;
  if (!name) return;
  const keywords = new Keywords(splitArguments(call, 1), ADD_JAR);
  const setting = (keyword: string, variable: string): string | undefined =>
    keywords.value(keyword) ?? (run.get(`CMAKE_JAVA_TARGET_${variable}`) || undefined);
  const folder = resolve(run.directory.binary, setting("OUTPUT_DIR", "OUTPUT_DIR") ?? ".");
  const stem = [setting("OUTPUT_NAME", "OUTPUT_NAME") ?? name.value, setting("VERSION", "VERSION") ?? []]
    .flat()
    .join("-");
  const jar = withValue(name, `${folder}/${stem}.jar`);
  const sources = [...keywords.rest, ...keywords.all("SOURCES")].filter(({ value }) => !value.startsWith("@"));
  const jars = keywords.all("INCLUDE_JARS").filter(({ value }) => run.findTarget(value));
  addRule(call, run, { outputs: [jar], depends: [...sources, ...jars] });
  run.emulate(call, "add_custom_target", [name, "ALL", "DEPENDS", jar, "SOURCES", ...sources]);
  const target = run.findTarget(name.value);
  putProperty(target, "JAR_FILE", jar.value);
  putProperty(target, "INSTALL_FILES", jar.value);
  putProperty(target, "CLASSDIR", `${run.directory.binary}/CMakeFiles/${name.value}.dir`);

  const [headers] = keywords.all("GENERATE_NATIVE_HEADERS");
  if (!headers) return;
  run.emulate(call, "add_library", [headers, "INTERFACE"]);
  run.emulate(call, "add_dependencies", [headers, name]);
  putProperty(
    run.findTarget(headers.value),
    "INTERFACE_INCLUDE_DIRECTORIES",
    unknownPath(resultKey(call, "jni"), "JNI"),
  );
}

function createJavah(call: Call, run: Run): void {
  const keywords = new Keywords(splitArguments(call), CREATE_JAVAH);
  for (const name of keywords.all("TARGET")) run.emulate(call, "add_custom_target", [name, "ALL"]);
  for (const name of keywords.values("GENERATED_FILES")) run.set(name, unknownText(resultKey(call, name), name));
  const paths = [resolve(run.directory.binary, keywords.value("OUTPUT_DIR") ?? keywords.value("OUTPUT_NAME") ?? ".")];
  run.configuration.gaps.push({ call, description: "the headers that javah writes", paths });
}

function createJavadoc(call: Call, run: Run): void {
  const [name] = call.args;
  if (name) run.emulate(call, "add_custom_target", [withValue(name, `${name.value}_javadoc`), "ALL"]);
}

function findJar(call: Call, run: Run): void {
  const [name] = call.values;
  if (name !== undefined && !run.get(name)) run.setCache(name, unknownPath(resultKey(call, name), name), "FILEPATH");
}

export const javaCommands: CommandTable = {
  add_jar: addJar,
  create_javadoc: createJavadoc,
  create_javah: createJavah,
  export_jars: withoutEffect,
  find_jar: findJar,
  install_jar: withoutEffect,
  install_jar_exports: withoutEffect,
  install_jni_symlink: withoutEffect,
};
