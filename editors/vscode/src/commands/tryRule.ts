// Try This Rule: a scratch sample beside the grammar, parsed from the rule under the cursor.
import { languages, Range, workspace, WorkspaceEdit } from "vscode";
import { SAMPLE_LANGUAGE } from "../documents/languages";
import { scratchUri } from "../documents/scratch";
import { cursorPlace, showBeside } from "../editors";
import type { Tie } from "../protocol";
import type { Session } from "../session";

/** A text replaces the one that the sample has, in an edit that can be undone. */
export async function openScratch(session: Session, tie: Tie, text?: string): Promise<void> {
  const scratch = await workspace.openTextDocument(scratchUri(tie));
  await languages.setTextDocumentLanguage(scratch, SAMPLE_LANGUAGE);
  await showBeside(scratch, await session.open(tie.grammar), false);
  if (text !== undefined) {
    const edit = new WorkspaceEdit();
    edit.replace(scratch.uri, new Range(0, 0, scratch.lineCount, 0), text);
    await workspace.applyEdit(edit);
  }
}

export async function tryRule(session: Session): Promise<void> {
  const context = await session.demandContext(cursorPlace());
  const rule = context.rule ?? context.sample?.start;
  if (!rule) {
    throw new Error("Put the cursor in the rule that you want to try.");
  }
  if (!rule.canStart) {
    throw new Error(`A sample cannot start from ${rule.name}. Try a rule that uses it.`);
  }
  await openScratch(session, { grammar: context.grammar, rule: rule.name });
}
