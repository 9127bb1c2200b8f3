import { testClaims } from "../support/claims.js";
import { rule } from "../support/commands.js";

const generate = "execute_process(COMMAND python3 @S/gen.py @S/table.csv @B/table.h)\n";
const track = (files: string) => `set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})`;

testClaims(
  "untracked-configure-input",
  { "gen.py": "", "table.csv": "", "a.proto": "", "web/app.js": "" },
  {
    finds: {
      "a script and its input": generate,
      "the script alone": generate + track("table.csv"),
      "a module of the script": [
        generate + track("table.csv gen.py"),
        { "gen.py": "import units", "units.py": "A = 1" },
      ],
      "a result that is printed into a file": "execute_process(COMMAND python3 @S/gen.py OUTPUT_FILE @B/table.h)",
      "a known generator": "execute_process(COMMAND protoc -I@S --cpp_out=@B @S/a.proto)",
      "another build tool": "execute_process(COMMAND npm run build WORKING_DIRECTORY @S/web)",
    },
    doubts: { "a result that is made once": `if(NOT EXISTS @B/table.h)\n${generate}endif()` },
    notes: { "an icon that is converted": "execute_process(COMMAND convert @S/table.csv @B/icon.png)" },
    accepts: {
      "a script that answers about the build folder":
        "execute_process(COMMAND python3 @S/gen.py @B/include OUTPUT_VARIABLE found)",
      "tracked inputs": generate + track("table.csv gen.py"),
      "a script that only answers": "execute_process(COMMAND python3 @S/gen.py OUTPUT_VARIABLE version)",
      "a result that the build makes again":
        generate + rule("@B/table.h", "COMMAND python3 @S/gen.py @S/table.csv @B/table.h DEPENDS gen.py table.csv"),
      "an installation of packages": "execute_process(COMMAND npm install WORKING_DIRECTORY @S/web)",
      "a patch": "execute_process(COMMAND patch -i @S/table.csv -d @B/unpacked)",
    },
  },
);
