import { describe } from "vitest";
import { testClaims } from "../support/claims.js";
import { rule } from "../support/commands.js";

describe("imports for type checkers", () => {
  const imports = (text) => [
    rule("@B/t", "COMMAND python3 @S/g.py @B/t DEPENDS g.py"),
    { "g.py": text, "h.py": "x = 1\n" },
  ];
  testClaims(
    "included-file-not-in-depends",
    { "a.c": "int a;\n", "a.h": "" },
    {
      finds: { "an import after a block for type checkers": imports("if TYPE_CHECKING:\n    import os\nimport h\n") },
      accepts: { "an import for type checkers": imports("if TYPE_CHECKING:\n    import os\n\n    import h\n") },
    },
  );
});
