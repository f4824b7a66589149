// One document that is open in the server: its text is kept in step, and it has the features.
import { Disposable, type TextDocument, workspace } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { Tie } from "../protocol";
import { type Kind, registerProviders } from "./providers";

export interface Terms {
  kind: Kind;
  /** A notation to insist on. Without one, the server goes by the file's name and content. */
  notation?: string | undefined;
  tie?: Tie;
}

export function attach(client: LanguageClient, document: TextDocument, terms: Terms): Disposable {
  const converter = client.code2ProtocolConverter;
  const textDocument = converter.asTextDocumentIdentifier(document);
  const notify = (method: string, parameters: object) => {
    // A server that has stopped is told everything anew when it starts.
    if (client.isRunning()) {
      client.sendNotification(method, parameters).catch(() => undefined);
    }
  };

  const item = converter.asTextDocumentItem(document);
  notify("textDocument/didOpen", { textDocument: { ...item, languageId: terms.notation ?? "" } });
  if (terms.tie) {
    notify("earley/tie", { textDocument, ...terms.tie });
  }
  return Disposable.from(
    registerProviders(client, document.uri, terms.kind),
    workspace.onDidChangeTextDocument((event) => {
      if (event.document === document && event.contentChanges.length > 0) {
        const { uri, version } = document;
        notify("textDocument/didChange", converter.asChangeTextDocumentParams(event, uri, version));
      }
    }),
    workspace.onDidSaveTextDocument((saved) => {
      if (saved === document) {
        notify("textDocument/didSave", { textDocument });
      }
    }),
    new Disposable(() => {
      notify("textDocument/didClose", { textDocument });
    }),
  );
}
