// A workspace that names its own server, in real VS Code.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { scenariosIn } from "./scenarios";

const scenario = scenariosIn({
  asksForTrust: true,
  files: {
    "g.lark": "start: missing\n",
    mock: '#!/bin/sh\ntouch "$0.ran"\n',
  },
  workspaceSettings: (folder) => ({ "earley.server.path": join(folder, "mock") }),
});

scenario("a workspace chooses the server only once it is trusted", async (workbench) => {
  const mock = join(workbench.folder, "mock");
  await workbench.open("g.lark");
  await workbench.status("Restricted Mode").waitFor();
  await workbench.editor.locator(".squiggly-error").waitFor();
  await workbench.run("Earley: Compare Language with HEAD");
  await workbench
    .notification("Comparing with HEAD runs git, so it needs a trusted workspace.")
    .waitFor();
  assert.equal(existsSync(`${mock}.ran`), false);

  await workbench.run("Workspaces: Manage Workspace Trust");
  await workbench.page
    .locator(".workspace-trust-editor .monaco-button", { hasText: /^Trust/ })
    .first()
    .click();
  await workbench
    .notification(
      `${mock} is some other program. Correct the setting earley.server.path, or clear it to use the extension's own server.`,
    )
    .waitFor();
  assert.equal(existsSync(`${mock}.ran`), true);
});
