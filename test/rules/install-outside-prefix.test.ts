import { expect, test } from "vitest";
import { testClaims } from "../support/claims.js";
import { installing } from "../support/installing.js";

const { findings, fixed } = installing("install-outside-prefix");
const levels = (code: string, others = {}) => findings(code, others).map(({ severity }) => severity);
const to = (destination: string) => `install(FILES a.h DESTINATION ${destination})`;

test.each([
  [to("${HEADER_FOLDER}/p")],
  [to('"${CMAKE_INSTALL_LIBDIR}/${PROJECT_NAME}"')],
  [`set(folder \${CMAKE_INSTALL_LIBDIR}/p)\ninclude(GNUInstallDirs)\n${to("${folder}")}`],
  [`function(ship folder)\n${to("${folder}")}\nendfunction()\nship(\${CMAKE_INSTALL_LIBDIR}/p)`],
  [`set(base "")\n${to("${base}/include")}`],
  ['install(CODE "file(WRITE \\${CMAKE_INSTALL_PREFIX}/stamp x)")'],
  ['install(CODE "execute_process(COMMAND ln -sf a b WORKING_DIRECTORY \\${CMAKE_INSTALL_PREFIX}/bin)")'],
  ['install(CODE "file(WRITE $ENV{DESTDIR}\\${CMAKE_INSTALL_PREFIX}/stamp x)")'],
])("%j leaves the prefix", (code) => {
  expect(levels(code)).toEqual(["warning"]);
});

test.each([
  [`set(folder /etc/p)\n${to("${folder}")}`],
  [`set(base /share)\n${to("${base}/share")}`],
  [to("${ROOT}/etc/p")],
  [`set(base "" CACHE PATH "")\n${to("${base}/include")}`],
  [`find_package(ECM REQUIRED)\n${to("${KDE_FOLDER}/p")}`],
  ["add_executable(e a.c)\ninstall(TARGETS e DESTINATION ${CMAKE_INSTALL_BINDIR})"],
  ['install(CODE "file(WRITE \\$ENV{DESTDIR}\\${CMAKE_INSTALL_PREFIX}/stamp x)")'],
  ['install(CODE "file(INSTALL ${CMAKE_SOURCE_DIR}/a.h DESTINATION \\${CMAKE_INSTALL_PREFIX}/include)")'],
  ['install(CODE "message(\\${CMAKE_INSTALL_PREFIX}/bin)")'],
  ['install(CODE "set(top \\$ENV{DESTDIR}\\${CMAKE_INSTALL_PREFIX})")\ninstall(CODE "file(WRITE \\${top}/stamp x)")'],
  [`${to("${base}/include")}\nset(base "" CACHE PATH "")`],
])("%j is fine", (code) => {
  expect(levels(code)).toEqual([]);
});

test("a script is followed too", () => {
  const others = { "finish.cmake": "file(MAKE_DIRECTORY ${CMAKE_INSTALL_PREFIX}/var)\n" };
  expect(levels("install(SCRIPT finish.cmake)", others)).toEqual(["warning"]);
});

test("a destination that starts with the prefix is a note, and is made relative", () => {
  expect(levels(`set(folder \${CMAKE_INSTALL_PREFIX}/p)\n${to("${folder}")}`)).toEqual(["note"]);
  expect(fixed(to("${CMAKE_INSTALL_PREFIX}/include"))).toContain("DESTINATION include)");
  expect(fixed(to("${CMAKE_INSTALL_PREFIX}"))).toContain("DESTINATION .)");
  expect(fixed(to("${CMAKE_INSTALL_PREFIX}/${EMPTY}/p"))).toBeUndefined();
});

const stamp = 'install(CODE "file(WRITE \\${CMAKE_INSTALL_PREFIX}/stamp x)")';

test.each([
  ["WIN32", "note"],
  ["NOT APPLE", "warning"],
  ["APPLE", "warning"],
])("install code without DESTDIR behind %s is a %s", (condition, level) => {
  expect(levels(`if(${condition})\n${stamp}\nendif()`)).toEqual([level]);
});

test("the message names the place as the project does", () => {
  expect(findings(stamp)[0].message).toContain("'${CMAKE_INSTALL_PREFIX}/stamp'");
  expect(findings('install(CODE "file(WRITE /usr/local/stamp x)")')[0].message).toContain("'/usr/local/stamp'");
});

testClaims(
  "install-outside-prefix",
  { "a.h": "" },
  {
    finds: {
      "a comment on DESTDIR": [
        "install(SCRIPT end.cmake)",
        { "end.cmake": "# if(DESTDIR)\nfile(TOUCH ${CMAKE_INSTALL_PREFIX}/a)" },
      ],
    },
    notes: { "CI that never stages": [stamp, { ".travis.yml": "script: cmake --install build" }] },
    doubts: {
      "an optional root": to("${ROOT}/etc/p"),
      "code that tests DESTDIR":
        "install(CODE [[if(NOT DEFINED ENV{DESTDIR})\nfile(TOUCH ${CMAKE_INSTALL_PREFIX}/a)\nendif()]])",
    },
    accepts: {},
  },
);
