// What the commands and the explorer share: the server, and the way from an editor to an answer.
import {
  type CancellationToken,
  Disposable,
  type Position,
  Range,
  type TextDocument,
  Uri,
  workspace,
} from "vscode";
import type { Attachments } from "./documents/attachments";
import type * as protocol from "./protocol";
import type { Server } from "./server/server";

export interface Place {
  document: TextDocument;
  position: Position;
}

export function rangeOf({ start, end }: protocol.Range): Range {
  return new Range(start.line, start.character, end.line, end.character);
}

export function isAt(document: TextDocument, uri: string): boolean {
  return document.uri.toString() === Uri.parse(uri).toString();
}

export function parametersOf({ position: { line, character } }: Place) {
  return { position: { line, character } };
}

export class Session {
  constructor(
    readonly server: Server,
    readonly attachments: Attachments,
  ) {}

  /** Calls back whenever an earlier answer may no longer hold. */
  onDidChange(listener: () => void): Disposable {
    return Disposable.from(
      this.attachments.onDidChange(listener),
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length > 0 && this.attachments.get(document)) {
          listener();
        }
      }),
    );
  }

  /** Opens a document in the server, without showing it. */
  async open(uri: string): Promise<TextDocument> {
    const document = await workspace.openTextDocument(Uri.parse(uri));
    if (!this.attachments.get(document)) {
      await this.attachments.consider(document);
    }
    return document;
  }

  async contextAt(place: Place, token?: CancellationToken): Promise<protocol.Context | null> {
    return this.attachments.get(place.document)
      ? this.server.ask("earley/context", place.document.uri, parametersOf(place), token)
      : null;
  }

  /** For a command: throws an error that says why there is no context. */
  async demandContext(place: Place | undefined): Promise<protocol.Context> {
    await this.server.client();
    await (place && this.attachments.consider(place.document));
    const context = place && (await this.contextAt(place));
    if (!context) {
      throw new Error("Put the cursor in a grammar or in one of its samples first.");
    }
    return context;
  }
}
