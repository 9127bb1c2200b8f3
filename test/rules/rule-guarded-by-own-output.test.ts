import { testClaims } from "../support/claims.js";
import { rule } from "../support/commands.js";

const make = (output = "@B/t.h", depends = "DEPENDS t.def") => rule(output, `COMMAND gen ${output} ${depends}`);
const guarded = (condition: string, body = make()) => `if(${condition})\n${body}endif()`;

testClaims(
  "rule-guarded-by-own-output",
  { "t.def": "" },
  {
    finds: {
      "a test of the output": guarded("NOT EXISTS @B/t.h"),
      "the else arm": guarded("EXISTS @B/t.h", `else()\n${make()}`),
      "an early return": `if(EXISTS @B/t.h)\nreturn()\nendif()\n${make()}`,
      "a relative output": guarded("UNIX AND NOT (EXISTS @B/t.h)", make("t.h")),
    },
    notes: { "a rule without inputs": guarded("NOT EXISTS @B/t.h", make("@B/t.h", "")) },
    doubts: { "a file that may be shipped": guarded("NOT EXISTS @S/t.h", make("@S/t.h")) },
    accepts: {
      "a checked-in fallback": guarded("NOT EXISTS @S/t.h"),
      "a test of the input": guarded("EXISTS @S/t.def"),
      "a rule in each arm": guarded("NOT EXISTS @B/t.h", `${make()}else()\n${make()}`),
      "a check that stops": `if(EXISTS @B/t.h)\nmessage(FATAL_ERROR "Clean first")\nendif()\n${make()}`,
      "a test that has ended": `${guarded("NOT EXISTS @B/t.h", "message(STATUS new)\n")}\n${make()}`,
    },
  },
);
