import { describe } from "vitest";
import { testClaims } from "../support/claims.js";

describe("beside a fetched project", () => {
  const FETCH = "include(FetchContent)\nFetchContent_Declare(glm URL x.zip)\nFetchContent_MakeAvailable(glm)\n";
  const linking = (name) =>
    `${FETCH}add_library(map_tile a.c)\nadd_executable(app a.c)\ntarget_link_libraries(app ${name})`;
  testClaims(
    "misspelled-target",
    { "a.c": "int a;\n", "a.h": "" },
    {
      finds: { "another separator": linking("map-tile"), "the plural of two words": linking("map_tiles") },
      doubts: { "another last letter": linking("map_tiler") },
      accepts: {},
    },
  );
});
