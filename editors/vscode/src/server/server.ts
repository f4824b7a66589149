// The server's process, which starts when it is first needed, and the requests that it adds.
import {
  type CancellationToken,
  CancellationTokenSource,
  commands,
  EventEmitter,
  type ExtensionContext,
  type Uri,
  window,
  workspace,
} from "vscode";
import { type ClientCapabilities, LanguageClient, State } from "vscode-languageclient/node";
import type { Requests } from "../protocol";
import { inert, reasonOf } from "../wording";
import { findExecutable } from "./executable";

export const SHOW_REFERENCES = "earley.showReferences";
const PATH_SETTING = "earley.server.path";

/** Tells the server which commands its lenses may name. */
const COMMANDS_FEATURE = {
  fillClientCapabilities(capabilities: ClientCapabilities): void {
    capabilities.experimental = { commands: [SHOW_REFERENCES] };
  },
  getState: () => ({ kind: "static" as const }),
  initialize: () => undefined,
  clear: () => undefined,
};

export class Server {
  readonly log = window.createOutputChannel("Earley", { log: true });
  private readonly resets = new EventEmitter<void>();
  private launch: Promise<LanguageClient> | undefined;
  private hasComplained = false;

  /** The server has forgotten all documents, or may now be found. */
  readonly onDidReset = this.resets.event;

  constructor(private readonly extension: ExtensionContext) {
    const restart = () => this.restart();
    extension.subscriptions.push(
      this.log,
      commands.registerCommand("earley.restart", restart),
      workspace.onDidGrantWorkspaceTrust(restart),
      workspace.onDidChangeConfiguration(async (change) => {
        if (change.affectsConfiguration(PATH_SETTING)) {
          await restart();
        }
      }),
    );
  }

  /** Rejects if there is no server to start. */
  client(): Promise<LanguageClient> {
    return (this.launch ??= this.start());
  }

  async ask<Method extends keyof Requests>(
    method: Method,
    uri: Uri,
    parameters: Requests[Method][0],
    token: CancellationToken = new CancellationTokenSource().token,
  ): Promise<Requests[Method][1] | null> {
    const client = await this.client();
    const textDocument = { uri: client.code2ProtocolConverter.asUri(uri) };
    return client.sendRequest(method, { textDocument, ...parameters }, token);
  }

  /** Says why `client()` failed, once for each try at starting. */
  async complain(error: unknown): Promise<void> {
    if (!this.hasComplained) {
      this.hasComplained = true;
      const choice = await window.showErrorMessage(
        inert(reasonOf(error)),
        { title: "Open Settings", command: "workbench.action.openSettings" },
        { title: "Retry", command: "earley.restart" },
      );
      await (choice && commands.executeCommand(choice.command, PATH_SETTING));
    }
  }

  async stop(): Promise<void> {
    const { launch } = this;
    this.launch = undefined;
    try {
      await (await launch)?.dispose();
    } catch (error) {
      this.log.info(reasonOf(error));
    }
  }

  private async restart(): Promise<void> {
    await this.stop();
    this.hasComplained = false;
    this.resets.fire();
  }

  private async start(): Promise<LanguageClient> {
    // The manifest makes VS Code hide a workspace's own value until the workspace is trusted.
    const command = await findExecutable({
      setting: workspace.getConfiguration().get(PATH_SETTING, "").trim(),
      bundle: this.extension.asAbsolutePath("server"),
      searchPath: process.env.PATH ?? "",
      trustedFolder: workspace.isTrusted ? workspace.workspaceFolders?.[0]?.uri.fsPath : undefined,
    });
    this.log.info(`Starting ${command}`);
    // There is no document selector: documents/attachments.ts offers each document on its own.
    const client = new LanguageClient(
      "earley",
      "Earley",
      { command, args: ["--stdio"], options: { cwd: this.extension.extensionPath } },
      { outputChannel: this.log },
    );
    client.registerFeature(COMMANDS_FEATURE);
    await client.start();
    // The client starts a server again that has died.
    client.onDidChangeState(({ newState }) => {
      if (newState === State.Running) {
        void client.start().then(() => {
          this.resets.fire();
        });
      }
    });
    return client;
  }
}
