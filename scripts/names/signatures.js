import { join } from "node:path";
import { CORRECTIONS } from "./corrections.js";
import { captures, leadingVersion, pagesIn, versioned, words } from "./manual.js";

/** The commands whose first argument chooses what they do. Each choice is a form, such as "list APPEND". */
const WITH_SUB_COMMANDS =
  /^(?:cmake_(?:diagnostic|file_api|language|path|policy)|export|file|install|list|math|string)$/;
const HASHES = ["MD5", "SHA1", "SHA224", "SHA256", "SHA384", "SHA512", "SHA3_224", "SHA3_256", "SHA3_384", "SHA3_512"];
const KEYWORD = /^@?[A-Z][A-Z0-9_]+$/;

/** The text between the parentheses of each signature in `text`. Examples have no placeholders. */
function signaturesIn(command, text) {
  const name = command.startsWith("find_") ? `(?:${command}|\\|FIND_XXX\\|)` : command;
  const pattern = new RegExp(`^ *(?:\\.\\. signature:: *)?${name} ?\\(((?:[^()]|\\([^()]*\\))*)\\)`, "gm");
  return captures(text, pattern)
    .map((signature) => signature.replace(/#.*/g, "").replace("|NAMES|", "NAMES <name>...").trim())
    .filter((signature, index) => !/`|\$[{<]/.test(signature) && (index === 0 || signature.includes("<")));
}

function tokensOf(signature) {
  return signature.match(/(?:CMP|CMD_)?<[^<>]*>[.\w]*?(?=\.\.\.|\W|$)|"[^"]*"|\.\.\.|[[\]{}()|]|[@\w-]+/g) ?? [];
}

/** How many arguments a signature takes. With alternatives, only what comes before them is counted as needed. */
function countsOf(tokens) {
  let [depth, least, most] = [0, 0, 0];
  let isNeeded = true;
  for (const [index, token] of tokens.entries()) {
    if ("[{(".includes(token)) depth++;
    else if ("]})".includes(token)) depth--;
    else if (token === "|") isNeeded &&= depth > 0;
    else if (token === "...") most = Infinity;
    else {
      most++;
      if (isNeeded && depth === 0 && tokens[index + 1] !== "..." && tokens[index + 1] !== "|") least++;
    }
  }
  return [least, most];
}

/** How many arguments come before the first keyword, option or list. */
function positionalCount(tokens) {
  const end = tokens.findIndex((token, index) => !/^[<"a-z]/.test(token) || tokens[index + 1] === "...");
  return end < 0 ? tokens.length : end;
}

/** How many values follow the keyword at `index`: 0, 1 or any number. */
function arityAt(tokens, index) {
  const rest = tokens.slice(index + 1);
  const end = rest.findIndex((token) => KEYWORD.test(token) || "]|}".includes(token));
  const following = end < 0 ? rest : rest.slice(0, end);
  const values = following.filter((token) => !"[{(".includes(token));
  return values.length === 0 ? "0" : values.length === 1 && values[0] !== "..." ? "1" : "*";
}

function formNames(command, tokens) {
  if (!WITH_SUB_COMMANDS.test(command)) return [command];
  const [first = "", second] = tokens;
  const chosen = first === "<HASH>" ? HASHES : first.replace(/^<(.*\|.*)>$/, "$1").split("|");
  const suffix = command === "string" && (first === "REGEX" || first === "COMPARE") ? ` ${second}` : "";
  return chosen.filter((word) => KEYWORD.test(word)).map((word) => `${command} ${word}${suffix}`);
}

/** The keywords that `text` dates: terms whose description starts with a version, and those "added" by a note. */
function keywordVersions(text) {
  const versions = new Map();
  const notes = [
    ...text.matchAll(/^ *(?<names>``.*``)\n+ +\.\. versionadded:: (?<version>\d+\.\d+)\n\n/gm),
    ...text.matchAll(
      /versionadded:: (?<version>\d+\.\d+)\n +(?:Added the|The) (?<names>(?:``\w+``[,\s]*(?:and\s)?)+)/g,
    ),
  ];
  for (const { groups } of notes) {
    for (const name of captures(groups.names, /``([A-Z][A-Z0-9_]+)[` ]/g)) {
      if (!versions.has(name)) versions.set(name, groups.version);
    }
  }
  return versions;
}

function blankForm() {
  return { least: Infinity, most: 0, positional: Infinity, arities: new Map(), versions: new Map() };
}

function addSection(forms, command, section) {
  const since = leadingVersion(section.replace(/^(?:.+\n)+/, ""));
  for (const signature of signaturesIn(command, section)) {
    const tokens = tokensOf(signature);
    for (const name of formNames(command, tokens)) {
      if (!forms.has(name)) forms.set(name, { ...blankForm(), since });
      const form = forms.get(name);
      const skipped = name.split(" ").length - 1;
      for (const [keyword, version] of keywordVersions(section)) form.versions.set(keyword, version);
      // "file(COPY [...])" only announces the signature that follows.
      if (/^\w+ \[\.\.\.\]$/.test(signature)) continue;
      const [least, most] = countsOf(tokens.slice(skipped));
      form.least = Math.min(form.least, least);
      form.most = Math.max(form.most, most);
      form.positional = Math.min(form.positional, positionalCount(tokens.slice(skipped)));
      for (const [index, token] of tokens.entries()) {
        if (index >= skipped && KEYWORD.test(token) && !form.arities.has(token)) {
          form.arities.set(token, arityAt(tokens, index));
        }
      }
    }
  }
}

function readForms(help) {
  const forms = new Map();
  // Only CTest's dashboard scripts can use the ctest_ commands.
  for (const { name, text } of pagesIn(join(help, "command")).filter((page) => !page.name.startsWith("ctest_"))) {
    const body = text.replace(/^Synopsis\n\^+\n[\s\S]*?(?=^\w.*\n\^{3,}$)/m, "");
    const sections = WITH_SUB_COMMANDS.test(name) ? body.split(/^(?=\.\. signature::)/m) : [`\n.\n${body}`];
    for (const section of sections) addSection(forms, name, section);
  }
  return forms;
}

function corrected(form, { keywords = "", undated = "", values = "", ...correction } = {}) {
  for (const word of keywords.split(" ").filter(Boolean)) {
    const [, name, arity, version] = /^(.+?)(?::([01*]))?(?:@([\d.]+))?$/.exec(word);
    if (arity) form.arities.set(name, arity);
    if (version) form.versions.set(name, version);
  }
  for (const name of undated.split(" ")) form.versions.delete(name);
  for (const name of values.split(" ")) form.arities.delete(name);
  const names = [...form.arities.keys(), ...form.versions.keys()];
  const entries = names.map((name) => versioned(`${name}:${form.arities.get(name) ?? "*"}`, form.versions.get(name)));
  const { least, most, positional, since, ...rest } = {
    ...form,
    arities: undefined,
    versions: undefined,
    ...correction,
  };
  return {
    least: Number.isFinite(least) ? least : 0,
    most: Number.isFinite(most) && Number.isFinite(form.least) ? most : undefined,
    positional: Number.isFinite(positional) ? positional : 0,
    since,
    keywords: words(entries) || undefined,
    ...rest,
  };
}

/** Each form of each command. The fields are described in src/knowledge/signatures.ts. */
export function signatureTable(help) {
  const forms = readForms(help);
  const names = [...new Set([...forms.keys(), ...Object.keys(CORRECTIONS)])].sort();
  return Object.fromEntries(names.map((name) => [name, corrected(forms.get(name) ?? blankForm(), CORRECTIONS[name])]));
}
