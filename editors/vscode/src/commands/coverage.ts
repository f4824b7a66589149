// Toggle Coverage: marks which alternatives of a grammar its samples use, and keeps that up to date.
import { posix } from "node:path";
import {
  type CancellationToken,
  Disposable,
  OverviewRulerLane,
  ThemeColor,
  Uri,
  window,
} from "vscode";
import { cursorPlace } from "../editors";
import { Pacer } from "../pacer";
import type { Coverage } from "../protocol";
import { isAt, rangeOf, type Session } from "../session";
import { counted, inert, reasonOf } from "../wording";

export const TOGGLE_COVERAGE = "earley.toggleCoverage";
const PAUSE_MILLISECONDS = 300;

class Marks implements Disposable {
  private readonly covered = window.createTextEditorDecorationType({
    backgroundColor: new ThemeColor("earley.coveredBackground"),
    borderRadius: "3px",
  });
  private readonly uncovered = window.createTextEditorDecorationType({
    backgroundColor: new ThemeColor("earley.uncoveredBackground"),
    border: "1px dashed",
    borderColor: new ThemeColor("editorError.foreground"),
    borderRadius: "3px",
    overviewRulerColor: new ThemeColor("editorError.foreground"),
    overviewRulerLane: OverviewRulerLane.Left,
  });
  private readonly status = window.createStatusBarItem("earley.coverage");
  private readonly pacer = new Pacer(PAUSE_MILLISECONDS, (token) => this.refresh(token));
  private readonly subscriptions: Disposable;

  constructor(
    private readonly session: Session,
    private readonly grammar: string,
  ) {
    const name = posix.basename(Uri.parse(grammar).path);
    this.status.name = "Grammar Coverage";
    this.status.text = "$(loading~spin) Coverage";
    this.status.tooltip = inert(`The coverage of ${name}. Click to hide it.`);
    this.status.command = TOGGLE_COVERAGE;
    this.status.show();
    this.subscriptions = Disposable.from(
      this.covered,
      this.uncovered,
      this.status,
      this.pacer,
      session.onDidChange(this.pacer.restart),
      window.onDidChangeVisibleTextEditors(this.pacer.restart),
    );
    this.pacer.restart();
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private async refresh(token: CancellationToken): Promise<void> {
    let coverage: Coverage | null = null;
    let summary = "No coverage: the grammar cannot be run";
    try {
      const { uri } = await this.session.open(this.grammar);
      coverage = await this.session.server.ask("earley/coverage", uri, {}, token);
    } catch (error) {
      summary = `No coverage: ${reasonOf(error)}`;
    }
    if (coverage) {
      const { covered, total, samples } = coverage;
      const share = `${covered.toLocaleString("en")} of ${counted(total, "alternative")}`;
      summary = `${share} used by ${counted(samples, "sample")}`;
    }
    if (!token.isCancellationRequested) {
      this.status.text = `$(beaker) ${inert(summary)}`;
      this.decorate(coverage?.alternatives ?? []);
    }
  }

  private decorate(alternatives: Coverage["alternatives"]): void {
    for (const editor of window.visibleTextEditors) {
      const ranges = (isCovered: boolean) =>
        alternatives.flatMap(({ location, covered }) =>
          covered === isCovered && location && isAt(editor.document, location.uri)
            ? [rangeOf(location.range)]
            : [],
        );
      const hoverMessage = "No sample uses this alternative.";
      editor.setDecorations(this.covered, ranges(true));
      editor.setDecorations(
        this.uncovered,
        ranges(false).map((range) => ({ range, hoverMessage })),
      );
    }
  }
}

export class CoverageSwitch implements Disposable {
  private marks: Marks | undefined;

  constructor(private readonly session: Session) {}

  async toggle(): Promise<void> {
    const context = this.marks ? undefined : await this.session.demandContext(cursorPlace());
    this.dispose();
    this.marks = context && new Marks(this.session, context.grammar);
  }

  dispose(): void {
    this.marks?.dispose();
  }
}
