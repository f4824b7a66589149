// Shows what was clicked in the explorer: its span in the sample, and its rule in the grammar.
// Neither cursor moves, so the page stays as it is.
import {
  type Disposable,
  type TextDocument,
  type TextEditor,
  TextEditorRevealType,
  ThemeColor,
  Uri,
  window,
  workspace,
} from "vscode";
import { columnBeside, editorOf } from "../editors";
import type { Match, Range } from "../protocol";
import { rangeOf } from "../session";

async function bringUp(document: TextDocument, partner: TextDocument): Promise<TextEditor> {
  return editorOf(document) ?? window.showTextDocument(document, columnBeside(partner), true);
}

export class Spotlight implements Disposable {
  // The border makes an empty span visible too.
  private readonly decoration = window.createTextEditorDecorationType({
    backgroundColor: new ThemeColor("earley.matchBackground"),
    border: "1px solid",
    borderColor: new ThemeColor("focusBorder"),
    borderRadius: "2px",
  });

  async show(sample: TextDocument, { range, location }: Match): Promise<void> {
    const grammar = location && (await workspace.openTextDocument(Uri.parse(location.uri)));
    const sampleEditor = await bringUp(sample, grammar ?? sample);
    this.clear();
    if (grammar === sample) {
      this.mark(sampleEditor, [range, ...(location ? [location.range] : [])]);
      return;
    }
    this.mark(sampleEditor, [range]);
    if (grammar) {
      this.mark(await bringUp(grammar, sample), [location.range]);
    }
  }

  clear(): void {
    for (const editor of window.visibleTextEditors) {
      editor.setDecorations(this.decoration, []);
    }
  }

  dispose(): void {
    this.decoration.dispose();
  }

  /** Scrolls to the last range. */
  private mark(editor: TextEditor, ranges: Range[]): void {
    const own = ranges.map(rangeOf);
    editor.setDecorations(this.decoration, own);
    for (const { end } of own.slice(-1)) {
      editor.revealRange(
        rangeOf({ start: end, end }),
        TextEditorRevealType.InCenterIfOutsideViewport,
      );
    }
  }
}
