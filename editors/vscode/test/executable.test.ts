// Which program is taken for the server, and what is said if none is.
import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { after, test } from "node:test";
import { findExecutable, programFile, type SearchOptions } from "../src/server/executable";
import { writeFiles } from "./files";

const folder = mkdtempSync(join(tmpdir(), "earley-executable-"));
const at = (name: string) => join(folder, name);
const SERVER = "#!/bin/sh\necho earley-ls 1.0\n";
const INSTALL =
  "Install earley-ls on PATH with `cmake --install`, or name it in the setting earley.server.path.";
const CORRECT =
  "Correct the setting earley.server.path, or clear it to use the extension's own server.";

writeFiles(folder, {
  "bundle/earley-ls": SERVER,
  "path/earley-ls": SERVER,
  "path/nightly": SERVER,
  "path/other": "#!/bin/sh\necho other 1.0\n",
  "broken/earley-ls": "#!/bin/sh\necho libuv.so.1 is missing >&2\nexit 127\n",
});
after(() => {
  rmSync(folder, { recursive: true });
});

function find(changes: Partial<SearchOptions>): Promise<string> {
  const usual = {
    setting: "",
    bundle: at("bundle"),
    searchPath: at("path"),
    trustedFolder: folder,
  };
  return findExecutable({ ...usual, ...changes });
}

test("the setting comes first, then the extension's own server, then PATH", async () => {
  assert.equal(await find({ setting: at("path/nightly") }), at("path/nightly"));
  assert.equal(await find({ setting: "path/nightly" }), at("path/nightly"));
  assert.equal(await find({ setting: "nightly" }), at("path/nightly"));
  assert.equal(await find({}), at("bundle/earley-ls"));
  assert.equal(await find({ bundle: at("none") }), at("path/earley-ls"));
  assert.equal(await find({ bundle: at("broken") }), at("path/earley-ls"));
});

test("each failure names its cause and its cure", async () => {
  const failures: [Partial<SearchOptions>, string][] = [
    [{ bundle: at("none"), searchPath: "" }, `earley-ls was not found. ${INSTALL}`],
    [
      { bundle: at("broken"), searchPath: "" },
      `${at("broken/earley-ls")} does not run: libuv.so.1 is missing. ${INSTALL}`,
    ],
    [{ setting: "gone" }, `There is no program "gone". ${CORRECT}`],
    [{ setting: "other" }, `${at("path/other")} is some other program. ${CORRECT}`],
  ];
  for (const [changes, message] of failures) {
    await assert.rejects(find(changes), { message });
  }
});

test("nothing relative leads into a folder that is not trusted", async () => {
  await assert.rejects(find({ setting: "path/nightly", trustedFolder: undefined }), {
    message:
      'earley.server.path is "path/nightly", and a relative path needs a trusted folder. ' +
      "Trust this one, or give the whole path.",
  });
  await assert.rejects(find({ bundle: at("none"), searchPath: relative(".", at("path")) }), {
    message: `earley-ls was not found. ${INSTALL}`,
  });
});

test("on Windows, a program may be named with or without .exe", () => {
  assert.equal(programFile("earley-ls", "win32"), "earley-ls.exe");
  assert.equal(programFile("C:\\tools\\earley-ls.EXE", "win32"), "C:\\tools\\earley-ls.EXE");
  assert.equal(programFile("earley-ls", "linux"), "earley-ls");
});
