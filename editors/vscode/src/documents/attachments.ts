// Decides which documents the server gets. A document's role decides, and not its language mode: a
// sample may have any name, and most `.cfg` files are no grammars.
import {
  commands,
  type Disposable,
  EventEmitter,
  languages,
  type TextDocument,
  window,
  workspace,
} from "vscode";
import type { Role } from "../protocol";
import type { Server } from "../server/server";
import { reasonOf } from "../wording";
import { attach, type Terms } from "./attachment";
import { CONFIGURATION_NAME, isConfiguration, prospectOf } from "./candidates";
import {
  hasFallbackMode,
  languageOfName,
  languageOfNotation,
  notationOfMode,
  SAMPLE_LANGUAGE,
} from "./languages";
import { tieOfScratch } from "./scratch";

interface Attachment extends Disposable {
  terms: Terms;
  role: Role | null;
}

export class Attachments implements Disposable {
  private readonly attached = new Map<TextDocument, Attachment>();
  /** The mode that each document was given here. It is given once, so the user can change it. */
  private readonly givenModes = new WeakMap<TextDocument, string>();
  private readonly changes = new EventEmitter<void>();
  private readonly subscriptions: Disposable[];

  /** A document has been attached or detached, or what is known of it may have changed. */
  readonly onDidChange = this.changes.event;

  constructor(private readonly server: Server) {
    const watcher = workspace.createFileSystemWatcher(`**/${CONFIGURATION_NAME}`);
    const considerAll = () => Promise.all(workspace.textDocuments.map((it) => this.consider(it)));
    this.subscriptions = [
      watcher,
      watcher.onDidCreate(considerAll),
      watcher.onDidChange(considerAll),
      watcher.onDidDelete(considerAll),
      workspace.onDidSaveTextDocument(considerAll),
      // A change of mode closes the document and opens it again.
      workspace.onDidOpenTextDocument((document) => this.consider(document)),
      workspace.onDidCloseTextDocument((document) => {
        this.detach(document);
      }),
      window.onDidChangeActiveTextEditor(async (editor) => {
        this.announce();
        await (editor && this.consider(editor.document));
      }),
      server.onDidReset(async () => {
        for (const document of this.attached.keys()) {
          this.detach(document);
        }
        await considerAll();
      }),
    ];
    void considerAll();
  }

  get(document: TextDocument): Readonly<Pick<Attachment, "terms" | "role">> | undefined {
    return this.attached.get(document);
  }

  /** Attaches or detaches the document, as its role demands. */
  async consider(document: TextDocument): Promise<void> {
    const prospect = prospectOf(document);
    try {
      if (prospect === "none") {
        this.detach(document);
      } else {
        await this.settle(document);
      }
    } catch (error) {
      this.server.log.warn(`${document.fileName} is not attached: ${reasonOf(error)}`);
      if (prospect === "likely") {
        // A request also fails when the server restarts, and then all is considered again.
        void this.server.client().catch(() => this.server.complain(error));
      }
    }
  }

  dispose(): void {
    for (const disposable of [...this.subscriptions, ...this.attached.values()]) {
      disposable.dispose();
    }
  }

  private async settle(document: TextDocument): Promise<void> {
    const role = await this.server.ask("earley/role", document.uri, {});
    await this.giveMode(document, role);
    const client = await this.server.client();
    const terms = document.isClosed ? undefined : this.termsOf(document, role);
    const attachment = this.attached.get(document);
    if (attachment && attachment.terms.kind === terms?.kind) {
      attachment.role = role;
    } else {
      this.detach(document);
      if (terms) {
        this.attached.set(
          document,
          Object.assign(attach(client, document, terms), { terms, role }),
        );
      }
    }
    this.announce();
  }

  private async giveMode(document: TextDocument, role: Role | null): Promise<void> {
    const isSample = role?.sampleOf ?? tieOfScratch(document.uri);
    const isPlainSample = isSample && document.languageId === "plaintext";
    const mode = role?.notation
      ? languageOfNotation(role.notation)
      : isPlainSample && SAMPLE_LANGUAGE;
    if (mode && hasFallbackMode(document) && !this.givenModes.has(document) && !document.isClosed) {
      this.givenModes.set(document, mode);
      await languages.setTextDocumentLanguage(document, mode);
    }
  }

  private termsOf(document: TextDocument, role: Role | null): Terms | undefined {
    const tie = tieOfScratch(document.uri);
    if (tie) {
      return { kind: "sample", tie };
    }
    if (isConfiguration(document)) {
      return { kind: "configuration" };
    }
    if (role?.sampleOf && !role.notation) {
      return { kind: "sample" };
    }
    // Only a mode that the user chose overrules the content: a `.bnf` file may hold W3C's EBNF.
    const unchosen = [languageOfName(document), this.givenModes.get(document)];
    const notation = unchosen.includes(document.languageId) ? undefined : notationOfMode(document);
    return (role?.notation ?? notationOfMode(document)) ? { kind: "grammar", notation } : undefined;
  }

  private detach(document: TextDocument): void {
    this.attached.get(document)?.dispose();
    if (this.attached.delete(document)) {
      this.announce();
    }
  }

  private announce(): void {
    const document = window.activeTextEditor?.document;
    const kind = document && this.attached.get(document)?.terms.kind;
    void commands.executeCommand("setContext", "earley.kind", kind);
    const paths = [...this.attached]
      .filter(([, { terms }]) => terms.kind !== "configuration")
      .map(([{ uri }]) => uri.fsPath);
    void commands.executeCommand("setContext", "earley.paths", paths);
    this.changes.fire();
  }
}
