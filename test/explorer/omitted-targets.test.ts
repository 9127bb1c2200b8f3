import { expect, test } from "vitest";
import { findingsOf } from "../support/project.js";

const user = "add_custom_target(docs)\nadd_dependencies(docs fonts)\n";
const unknownTargets = (top: string) =>
  findingsOf(top + user)
    .filter(({ rule }) => rule === "unknown-target")
    .map(({ text }) => text);

test("switches off an option whose target is made in each arm of an inner block", () => {
  const top = `option(WITH_FONTS "" ON)
    if(WITH_FONTS)
      if(UNIX)
        add_custom_target(fonts)
      else()
        include(ExternalProject)
        ExternalProject_Add(fonts URL fonts.zip)
      endif()
    endif()\n`;
  expect(unknownTargets(top)).toEqual(["fonts"]);
});

test("gives a prefix to a project that asks for one, so that its fatal error holds nothing back", () => {
  const top = 'if(CMAKE_INSTALL_PREFIX_INITIALIZED_TO_DEFAULT)\nmessage(FATAL_ERROR "Give a prefix")\nendif()\n';
  expect(unknownTargets(top)).toEqual(["fonts"]);
});
