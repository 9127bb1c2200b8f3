import type { ToolDescription, ToolDescriptions } from "./description.js";

const UNLESS_ZERO = { "ends-with-newline": "-z --zero --null" };

/** The command `w` and the flag `w` of `s`, which a script in a file may have too. */
const SED_WRITES = ["*[wW] *", "[wW]*", "*[;{0-9$][wW]*", "/*/[wW]*", "s/*/*/*w*", "s|*|*|*w*", "-f*", "--file*"];

function compressor(ending: string): ToolDescription {
  const otherModes = "-[dlrtS]* -[!-]*[dlrt]* --dec* --unc* --list --rec* --test --suffix* --format* -F*";
  return {
    flags:
      "-[0-9fknqve] -[0-9fknqve][0-9fknqve] -[0-9fkn][0-9fkn][0-9fkn] --best --fast --force --keep --no-name --quiet",
    operands: "input...",
    derives: [{ file: `{folder}/{name}${ending}`, unless: `-c* -[!-]*c* --stdout --to-stdout ${otherModes}` }],
    "writes-more": otherModes,
    takes: "-S -T -F",
    traits: ["takes-files", "prints-result"],
  };
}

/** What the file commands among these do to files is in shell/file-commands.ts, since it depends on what exists. */
export const SYSTEM_PROGRAMS: ToolDescriptions = {
  "cp mv rm ln mkdir rmdir touch": { traits: ["takes-files"] },
  gzip: compressor(".gz"),
  bzip2: compressor(".bz2"),
  xz: compressor(".xz"),
  install: { traits: ["takes-files", "o-is-no-output"] },
  "ls chmod": { operands: "text...", traits: ["takes-files", "only-prints"] },
  "cat cmp": { operands: "input...", traits: ["takes-files", "only-prints"] },
  type: { traits: ["only-prints"] },
  "md5sum sha*sum": {
    operands: "input...",
    traits: ["takes-files", "only-prints", "keeps-names", "ends-with-newline"],
    "traits-unless": UNLESS_ZERO,
  },
  uniq: { traits: ["takes-files"] },
  sort: {
    writes: "-o --output /O /o",
    takes: "-k -t -T -S",
    flags: "-[bdfghnrsuV] -[nru][nru] --unique --reverse",
    operands: "input...",
    traits: ["takes-files", "prints-result"],
  },
  wc: { operands: "input...", traits: ["takes-files", "only-prints", "ends-with-newline"] },
  "diff head tail od hexdump": { takes: "-n -c -j -e -f -w -I -x", operands: "input...", traits: ["only-prints"] },
  base64: {
    writes: "-o --output",
    takes: "-w",
    flags: "-d -D -i --decode",
    operands: "input...",
    traits: ["prints-result"],
  },

  echo: {
    operands: "text...",
    traits: ["takes-text", "only-prints", "ends-with-newline"],
    "traits-unless": { "ends-with-newline": "-n -ne -en" },
  },
  printf: { operands: "text...", traits: ["takes-text", "only-prints"] },
  "true false : sleep cd pushd popd exit export set rem": { operands: "text...", traits: ["only-prints"] },
  "test [": { operands: "text...", traits: ["takes-patterns", "only-prints"] },

  "sed gsed": {
    reads: "-f --file",
    takes: "-e --expression",
    flags: "-[nErsuz] -[nEr][nEr] --quiet --regexp-extended --posix",
    operands: "text input...",
    "writes-more": ["-i*", "-[a-zA-Z]i*", "-[a-zA-Z][a-zA-Z]i*", "--in-place*", ...SED_WRITES],
    traits: ["takes-patterns", "prints-result"],
  },
  "grep egrep fgrep": {
    reads: "-f --file",
    takes: "-e --regexp -m -A -B -C",
    operands: "text input...",
    traits: ["takes-patterns", "only-prints", "ends-with-newline"],
    "traits-unless": UNLESS_ZERO,
  },
  "awk gawk mawk nawk": {
    reads: "-f",
    takes: "-v -F",
    operands: "text input...",
    "writes-more": true,
    traits: ["takes-patterns"],
  },
  cut: { takes: "-b -c -d -f", operands: "input...", traits: ["takes-patterns", "only-prints", "ends-with-newline"] },
  "tr expr": { operands: "text...", traits: ["takes-patterns", "only-prints"] },
  "rg paste jq column findstr": { traits: ["takes-patterns", "only-prints"] },
  find: { traits: ["takes-patterns", "o-is-no-output"] },

  date: {
    operands: "text...",
    traits: ["only-prints", "asks-clock", "ends-with-newline"],
    "traits-unless": { "asks-clock": "-[dr]* --date* --reference*" },
  },
  "hostname whoami": { operands: "text...", traits: ["only-prints", "asks-machine", "ends-with-newline"] },
  "uname pwd id nproc getconf sw_vers lsb_release dpkg-architecture": {
    operands: "text...",
    traits: ["only-prints", "ends-with-newline"],
  },
  readlink: {
    traits: ["only-prints", "ends-with-newline"],
    "traits-unless": { "ends-with-newline": "-n -z --no-newline --zero" },
  },
  "which realpath dirname basename cygpath sysctl xcode-select pkgconf *-config": {
    "traits-unless": UNLESS_ZERO,
    traits: ["only-prints", "ends-with-newline"],
  },
  "where file stat dpkg rpm brew vswhere": { traits: ["only-prints"] },

  "curl wget": { traits: ["downloads"] },
  "tar zip 7z 7za 7zr cpio": { traits: ["keeps-names", "o-is-no-output"] },
  jar: { traits: ["keeps-names"] },
  "unzip ps scp rsync mount codesign patch": { traits: ["o-is-no-output"] },
};
