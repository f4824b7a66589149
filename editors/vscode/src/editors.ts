// Finds editors, and room for new ones.
import {
  type TextDocument,
  TabInputWebview,
  type TextEditor,
  type ViewColumn,
  window,
} from "vscode";
import type { Place } from "./session";

export function cursorPlace(editor = window.activeTextEditor): Place | undefined {
  return editor && { document: editor.document, position: editor.selection.active };
}

export function editorOf(document: TextDocument): TextEditor | undefined {
  return window.visibleTextEditors.find((editor) => editor.document === document);
}

/** To the right of all others. */
export function newColumn(): ViewColumn {
  // eslint-disable-next-line @typescript-eslint/no-unsafe-enum-assignment -- A column is its number.
  return window.tabGroups.all.length + 1;
}

/** A column in which a document hides neither its partner nor a panel such as the explorer. */
export function columnBeside(partner: TextDocument): ViewColumn {
  const taken = editorOf(partner)?.viewColumn;
  const free = window.tabGroups.all.find(
    ({ viewColumn, activeTab }) =>
      viewColumn !== taken && !(activeTab?.input instanceof TabInputWebview),
  );
  return free?.viewColumn ?? newColumn();
}
