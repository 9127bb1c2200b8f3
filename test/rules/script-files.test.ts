import { describe, expect, it } from "vitest";
import { messagesOf } from "../support/commands.js";
import type { Files } from "../support/project.js";

describe("the names that a script writes", () => {
  const found = messagesOf("output-path-mismatch", {});

  it.each<[string, string, Files]>([
    [
      "a Python script that only prints",
      `add_custom_command(OUTPUT @B/a.c COMMAND python3 @S/gen.py @B DEPENDS gen.py VERBATIM)
add_custom_target(t ALL DEPENDS @B/a.c)`,
      { "gen.py": 'import os, sys\nfrom pathlib import Path\nprint("int a;")\n' },
    ],
    [
      "another name with pathlib",
      `add_custom_command(OUTPUT @B/a.c COMMAND python3 @S/gen.py @B DEPENDS gen.py VERBATIM)
add_custom_target(t ALL DEPENDS @B/a.c)`,
      { "gen.py": 'import os, sys\nfrom pathlib import Path\n(Path(sys.argv[1]) / "b.c").write_text("")\n' },
    ],
    [
      "another name in a shell script",
      `add_custom_command(OUTPUT @B/a.c COMMAND sh @S/gen.sh @B DEPENDS gen.sh VERBATIM)
add_custom_target(t ALL DEPENDS @B/a.c)`,
      { "gen.sh": 'echo "int a;" > "$1/b.c"\n' },
    ],
    [
      "another name in a Perl script",
      `add_custom_command(OUTPUT @B/a.c COMMAND perl @S/gen.pl @B DEPENDS gen.pl VERBATIM)
add_custom_target(t ALL DEPENDS @B/a.c)`,
      { "gen.pl": 'open(my $f, ">", "$ARGV[0]/b.c") or die;\n' },
    ],
  ])("finds %s", (_, code, files) => {
    expect(found(code, files)).toHaveLength(1);
  });

  it.each<[string, string, Files]>([
    [
      "the right name",
      `add_custom_command(OUTPUT @B/a.c COMMAND python3 @S/gen.py @B DEPENDS gen.py VERBATIM)
add_custom_target(t ALL DEPENDS @B/a.c)`,
      { "gen.py": 'import os, sys\nfrom pathlib import Path\nopen(f"{sys.argv[1]}/a.c", "w")\n' },
    ],
    [
      "a computed name",
      `add_custom_command(OUTPUT @B/a.c COMMAND python3 @S/gen.py @B DEPENDS gen.py VERBATIM)
add_custom_target(t ALL DEPENDS @B/a.c)`,
      { "gen.py": 'import os, sys\nfrom pathlib import Path\nopen(os.path.join(sys.argv[1], name + ".c"), "w")\n' },
    ],
    [
      "a formatted name",
      `add_custom_command(OUTPUT @B/a.c COMMAND python3 @S/gen.py @B DEPENDS gen.py VERBATIM)
add_custom_target(t ALL DEPENDS @B/a.c)`,
      { "gen.py": 'import os, sys\nfrom pathlib import Path\nopen("%s/%s.c" % (sys.argv[1], "a"), "w")\n' },
    ],
    [
      "a module of the project",
      `add_custom_command(OUTPUT @B/a.c COMMAND python3 @S/gen.py @B DEPENDS gen.py VERBATIM)
add_custom_target(t ALL DEPENDS @B/a.c)`,
      { "gen.py": "import os, sys\nfrom pathlib import Path\nimport emit\nemit.run()\n" },
    ],
    [
      "a renamed file",
      `add_custom_command(OUTPUT @B/a.c COMMAND python3 @S/gen.py @B DEPENDS gen.py VERBATIM)
add_custom_target(t ALL DEPENDS @B/a.c)`,
      { "gen.py": 'import os, sys\nfrom pathlib import Path\nopen("b.c", "w")\nos.rename("b.c", "a.c")\n' },
    ],
    [
      "a program that a shell script starts",
      `add_custom_command(OUTPUT @B/a.c COMMAND sh @S/gen.sh @B DEPENDS gen.sh VERBATIM)
add_custom_target(t ALL DEPENDS @B/a.c)`,
      { "gen.sh": 'if true; then maker "$1"; fi\n' },
    ],
  ])("is silent on %s", (_, code, files) => {
    expect(found(code, files)).toEqual([]);
  });
});

describe("the data that a script reads", () => {
  const found = messagesOf("included-file-not-in-depends", { "t.txt": "x" });

  it.each<[string, string, Files]>([
    [
      "a file that main() reads",
      `add_custom_command(OUTPUT @B/a.c COMMAND python3 @S/gen.py @B DEPENDS gen.py VERBATIM)
add_custom_target(t ALL DEPENDS @B/a.c)`,
      {
        "gen.py":
          'import os, sys\nfrom pathlib import Path\ndef main():\n    text = (Path(__file__).parent / "t.txt").read_text()\nif __name__ == "__main__":\n    main()\nopen(sys.argv[1] + name, "w")\n',
      },
    ],
    [
      "a file behind an option that is given",
      `add_custom_command(OUTPUT @B/a.c COMMAND python3 @S/gen.py @B --full DEPENDS gen.py VERBATIM)
add_custom_target(t ALL DEPENDS @B/a.c)`,
      {
        "gen.py":
          'import os, sys\nfrom pathlib import Path\nif args.full:\n    open(Path(__file__).with_name("t.txt"))\nopen(sys.argv[1] + name, "w")\n',
      },
    ],
    [
      "a file beside a shell script",
      `add_custom_command(OUTPUT @B/a.c COMMAND sh @S/gen.sh @B DEPENDS gen.sh VERBATIM)
add_custom_target(t ALL DEPENDS @B/a.c)`,
      { "gen.sh": 'here=$(dirname "$0")\ncat "$here/t.txt" > "$1/a.c"\n' },
    ],
  ])("finds %s", (_, code, files) => {
    expect(found(code, files)).toHaveLength(1);
  });

  it.each<[string, string, Files]>([
    [
      "a function that is not called",
      `add_custom_command(OUTPUT @B/a.c COMMAND python3 @S/gen.py @B DEPENDS gen.py VERBATIM)
add_custom_target(t ALL DEPENDS @B/a.c)`,
      {
        "gen.py":
          'import os, sys\nfrom pathlib import Path\ndef test():\n    open(Path(__file__).parent / "t.txt")\nopen(sys.argv[1] + name, "w")\n',
      },
    ],
    [
      "an option that is not given",
      `add_custom_command(OUTPUT @B/a.c COMMAND python3 @S/gen.py @B DEPENDS gen.py VERBATIM)
add_custom_target(t ALL DEPENDS @B/a.c)`,
      {
        "gen.py":
          'import os, sys\nfrom pathlib import Path\nif args.full:\n    open(Path(__file__).parent / "t.txt")\nopen(sys.argv[1] + name, "w")\n',
      },
    ],
    [
      "a file that is written",
      `add_custom_command(OUTPUT @B/a.c COMMAND python3 @S/gen.py @B DEPENDS gen.py VERBATIM)
add_custom_target(t ALL DEPENDS @B/a.c)`,
      {
        "gen.py":
          'import os, sys\nfrom pathlib import Path\nopen(Path(__file__).parent / "t.txt", "w")\nopen(sys.argv[1] + name, "w")\n',
      },
    ],
    [
      "a name in the working directory",
      `add_custom_command(OUTPUT @B/a.c COMMAND python3 @S/gen.py @B DEPENDS gen.py VERBATIM)
add_custom_target(t ALL DEPENDS @B/a.c)`,
      { "gen.py": 'import os, sys\nfrom pathlib import Path\nopen("t.txt")\nopen(sys.argv[1] + name, "w")\n' },
    ],
  ])("is silent on %s", (_, code, files) => {
    expect(found(code, files)).toEqual([]);
  });
});
