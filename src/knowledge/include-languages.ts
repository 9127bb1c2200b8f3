import type { IncludeLanguage } from "./tools/description.js";

/** `beside` the including file, in the folder of the `first` file, in the `working` directory, or along the `search` path. */
export type Base = "beside" | "first" | "working" | "search";

export interface IncludedName {
  /** The files that it stands for, each as the spellings to try. */
  readonly files: readonly (readonly string[])[];
  readonly bases: readonly Base[];
}

/** How the files of one language pull in others. */
export interface IncludeSyntax {
  /** By which a file is known where the program that reads it is not. */
  readonly extensions?: string;
  /** Comments and strings, in which a directive is only text. */
  readonly skipped: readonly RegExp[];
  readonly directive: RegExp;
  /** Is given the groups of `directive` that took part in the match. */
  readonly names: (...groups: string[]) => readonly IncludedName[];
  /** A line by which a script adds a folder near its own to the search path. */
  readonly extendsPath?: RegExp;
  /** Whether a file does nothing but extend the search path. */
  readonly onlySetsUp?: (text: string) => boolean;
  /** The environment variable that holds the search path. */
  readonly pathVariable?: string;
  /** What it pulls in is data, and is not scanned in turn. */
  readonly isFlat?: true;
}

const C_COMMENTS = [/\/\*[\s\S]*?\*\//, /\/\/.*/];
const SWITCHED_OFF = /^[ \t]*#[ \t]*if[ \t]+0\b[\s\S]*?^[ \t]*#[ \t]*(?:endif|else|elif)/;
const HASH_COMMENT = /#.*/;
const PYTHON_TEXT = [HASH_COMMENT, /"""[\s\S]*?"""/, /'''[\s\S]*?'''/, /"(?:\\.|[^"\\\n])*"/, /'(?:\\.|[^'\\\n])*'/];
const FOR_TYPE_CHECKERS = /^if[ \t]+(?:\w+\.)?TYPE_CHECKING:.*(?:[\r\n]+[ \t].*)*/;
/** Compiled into the interpreter, or loaded before a script starts, so no file can take their place. */
const BUILT_INTO_PYTHON =
  /^(?:abc|atexit|builtins|codecs|encodings|errno|faulthandler|gc|genericpath|io|itertools|marshal|nt|ntpath|os|posix|posixpath|pwd|site|stat|sys|time|zipimport)$/;
const C_INCLUDE = /^[ \t]*#[ \t]*include[ \t]*("[^"\n]+"|<[^>\n]+>)/;
const ANYWHERE: readonly Base[] = ["beside", "search", "working"];

function either(...patterns: readonly RegExp[]): RegExp {
  return new RegExp(patterns.map(({ source }) => source).join("|"));
}

/** A name in angle brackets is sought only along the search path. */
function fileIn(bases: readonly Base[]): IncludeSyntax["names"] {
  return (text = "") => [
    { files: [[text.replace(/^["'<`[]+|["'>\]]+$/g, "")]], bases: text.startsWith("<") ? ["search"] : bases },
  ];
}

/** `a.b` runs the package `a` and then its module `b`. What `from` takes may be modules too. */
function modulesWith(extension: string, builtIn?: RegExp): IncludeSyntax["names"] {
  const moduleNamed = (dotted: string): IncludedName => {
    const dots = /^\.*/.exec(dotted)?.[0].length ?? 0;
    const parts = dotted.slice(dots).split(".").filter(Boolean);
    if (dots === 0 && builtIn?.test(parts[0] ?? "")) return { files: [], bases: [] };
    const folders = parts.map((_, at) => "../".repeat(Math.max(0, dots - 1)) + parts.slice(0, at + 1).join("/"));
    const files = folders.map((path) => [`${path}/__init__${extension}`, path + extension]);
    return { files, bases: dots > 0 ? ["beside"] : ["first", "search"] };
  };
  const listed = (list: string): string[] =>
    list
      .replace(/#.*|[()\\]/g, "")
      .split(",")
      .flatMap((item) => /^\s*([\w.]+)/.exec(item)?.[1] ?? []);
  return (first = "", taken) => {
    if (taken === undefined) return listed(first).map(moduleNamed);
    const within = first.endsWith(".") ? first : `${first}.`;
    return [first, ...listed(taken).map((name) => within + name)].map(moduleNamed);
  };
}

/** A path that starts with an expansion, as `$(dirname "$0")/lib.sh` does, is taken to start at the script's folder. */
function scriptFile(text = ""): IncludedName[] {
  const plain = text.replace(/["']/g, "");
  const tail = /[$)}`][^$)}`/]*\/([^$)}`\s]+)$/.exec(plain)?.[1];
  if (tail) return [{ files: [[tail]], bases: ["beside"] }];
  return /[$`\s]/.test(plain) ? [] : [{ files: [[plain]], bases: ["working", "search"] }];
}

export const INCLUDE_SYNTAX: Readonly<Record<IncludeLanguage, IncludeSyntax>> = {
  c: { skipped: [SWITCHED_OFF, ...C_COMMENTS], directive: C_INCLUDE, names: fileIn(["beside", "search"]) },
  shader: {
    extensions:
      "glsl hlsl vert frag comp geom tesc tese mesh task rgen rchit rahit rmiss rint rcall vs fs vsh fsh fx metal slang wgsl sc",
    skipped: [SWITCHED_OFF, ...C_COMMENTS],
    directive: C_INCLUDE,
    names: fileIn(["beside", "search", "first"]),
  },
  assembler: {
    extensions: "s asm nasm s43 a51",
    skipped: [SWITCHED_OFF, ...C_COMMENTS, /;.*/],
    directive: either(
      C_INCLUDE,
      /^[ \t]*(?:\w+:[ \t]*)?[.%]?(?:include|incbin|INCLUDE|INCBIN)[ \t]+("[^"\n]+"|'[^'\n]+'|[\w./-]+\.\w+)/,
    ),
    names: fileIn(["working", "search", "beside"]),
  },
  python: {
    extensions: "py",
    skipped: [...PYTHON_TEXT, FOR_TYPE_CHECKERS],
    directive: /^[ \t]*(?:from[ \t]+([.\w]+)[ \t]+import[ \t]*(\([^)]*\)|[^\n#;]+)|import[ \t]+([^\n#;]+))/,
    names: modulesWith(".py", BUILT_INTO_PYTHON),
    extendsPath: /^[ \t]*sys\.path(?:\.insert|\.append|[ \t]*\+?=).*/gm,
    onlySetsUp: (text) => text.includes("sys.path") && !/^[ \t]*(?:def |class |from |\w+[ \t]*=)/m.test(text),
    pathVariable: "PYTHONPATH",
  },
  perl: {
    extensions: "pl",
    skipped: [/^=[a-z][\s\S]*?^=cut/, /^__(?:END|DATA)__[\s\S]*/, HASH_COMMENT],
    directive: /(?:^|;)[ \t]*(?:use|require|do)[ \t]+(?:parent[ \t]+|base[ \t]+)?([A-Z][\w:]*|"[^"\n]+"|'[^'\n]+')/,
    names: (name = "") =>
      /^["']/.test(name) ? scriptFile(name) : [{ files: [[`${name.replaceAll("::", "/")}.pm`]], bases: ["search"] }],
    extendsPath: /^[ \t]*(?:use[ \t]+lib\b|(?:BEGIN[ \t{]*)?(?:push|unshift)[ \t(]*@INC).*(?:Bin\b|__FILE__|\$0).*/gm,
    pathVariable: "PERL5LIB",
  },
  shell: {
    extensions: "sh bash",
    skipped: [/(?<![$\w{])#.*/, /<<-?[ \t]*["']?EOF["']?[\s\S]*?^[ \t]*EOF$/],
    directive: /(?:^|;|&&|\bthen)[ \t]*(?:source|\.)[ \t]+((?:\$\([^\n]*\)|`[^`\n]*`|[^\s;&|])+)/,
    names: scriptFile,
  },
  proto: {
    extensions: "proto",
    skipped: C_COMMENTS,
    directive: /\bimport[ \t]+(?:public[ \t]+|weak[ \t]+)?("[^"\n]+"|'[^'\n]+')/,
    names: fileIn(["search", "working", "first"]),
  },
  flatbuffers: {
    extensions: "fbs",
    skipped: C_COMMENTS,
    directive: /\binclude[ \t]+("[^"\n]+")/,
    names: fileIn(ANYWHERE),
  },
  thrift: {
    extensions: "thrift",
    skipped: [...C_COMMENTS, HASH_COMMENT],
    directive: /\binclude[ \t]+("[^"\n]+")/,
    names: fileIn(ANYWHERE),
  },
  capnp: {
    extensions: "capnp",
    skipped: [HASH_COMMENT],
    directive: /\b(?:import|embed)[ \t]+"\/?([^"\n]+)"/,
    names: fileIn(["beside", "search"]),
  },
  idl: {
    extensions: "idl",
    skipped: [SWITCHED_OFF, ...C_COMMENTS, /\bcpp_quote[ \t]*\(.*/],
    directive: either(C_INCLUDE, /^[ \t]*import[ \t]+("[^"\n]+")/),
    names: fileIn(ANYWHERE),
  },
  // SWIG and lex hand an #include on to the compiler, which tracks it.
  swig: {
    extensions: "i swg",
    skipped: [/%\{[\s\S]*?%\}/, SWITCHED_OFF, ...C_COMMENTS],
    directive: /%(?:include|import)(?:\([^)\n]*\))?[ \t]*["<]?([^\s">;]+)/,
    names: fileIn(ANYWHERE),
  },
  lex: {
    extensions: "l ll lex flex",
    skipped: [C_COMMENTS[0] as RegExp],
    directive: /^%include[ \t]+("[^"\n]+"|\S+)|\bm4_include\(([^)\n]+)\)/,
    names: fileIn(ANYWHERE),
  },
  cython: {
    extensions: "pyx",
    skipped: PYTHON_TEXT,
    directive:
      /^[ \t]*(?:from[ \t]+([.\w]+)[ \t]+cimport[ \t]*(\([^)]*\)|[^\n#;]+)|cimport[ \t]+([^\n#;]+)|include[ \t]+("[^"\n]+"|'[^'\n]+'))/,
    names: (first = "", ...rest) =>
      /^["']/.test(first) ? fileIn(ANYWHERE)(first) : modulesWith(".pxd")(first, ...rest),
  },
  re2c: { extensions: "re", skipped: [], directive: /!include(?::re2c)?[ \t]+("[^"\n]+")/, names: fileIn(ANYWHERE) },
  ragel: {
    extensions: "rl",
    skipped: [HASH_COMMENT],
    directive: /\b(?:include|import)[ \t]+(?:\w+[ \t]+)?("[^"\n]+")[ \t]*;/,
    names: fileIn(ANYWHERE),
  },
  m4: {
    extensions: "m4",
    skipped: [/\b(?:m4_)?dnl\b.*/, HASH_COMMENT],
    directive: /\b(?:m4_)?s?include\(([^)\n]+)\)/,
    names: fileIn(["working", "search"]),
  },
  qrc: {
    extensions: "qrc",
    skipped: [/<!--[\s\S]*?-->/],
    directive: /<file(?:\s[^>]*)?>\s*([^<]*[^<\s])\s*<\/file>/,
    names: fileIn(["beside"]),
    isFlat: true,
  },
};
