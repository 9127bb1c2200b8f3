import { testClaims } from "../support/claims.js";

const put = (name: string, folder: string, file = "empty.cmake") =>
  `install(FILES ${file} RENAME ${name} DESTINATION ${folder})\n`;
const config = (folder: string, name = "KitConfig.cmake") => `project(Kit NONE)\n${put(name, folder)}`;
const SEARCHED = ["lib/cmake/Kit", "lib64/kit-1.2", "share/Kit/cmake", "lib/x86_64-linux-gnu/cmake/Kit", "cmake", "."];

testClaims(
  "package-file-misplaced",
  { "empty.cmake": "", "loader.cmake": "include(${CMAKE_CURRENT_LIST_DIR}/../KitConfig.cmake)" },
  {
    finds: {
      "the folder above": config("lib/cmake"),
      "a folder of another name": config("lib/cmake/libkit"),
      "capitals before -config": config("lib/cmake/Kit", "Kit-config.cmake"),
      "a version file elsewhere": config("lib/cmake/Kit") + put("KitConfigVersion.cmake", "share/Kit"),
      "a version file of the other spelling":
        config("lib/cmake/Kit") + put("kit-config-version.cmake", "lib/cmake/Kit"),
    },
    accepts: {
      ...Object.fromEntries(SEARCHED.map((folder) => [folder, config(folder)])),
      "a version file beside it": config("lib/cmake/Kit") + put("KitConfig-version.cmake", "lib/cmake/Kit"),
      "a file that another includes": config("lib/cmake") + put("AllConfig.cmake", "lib/cmake/All", "loader.cmake"),
      "a second copy": config("lib/cmake") + put("KitConfig.cmake", "share/Kit"),
      "a file that is only named so": config("share/templates", "BuildConfig.cmake"),
      "an unknown destination": config("$ENV{PLACE}"),
    },
  },
);
