// Keeps the explorer's page in step with the cursor.
import { posix } from "node:path";
import {
  type CancellationToken,
  ColorThemeKind,
  Disposable,
  type TextEditor,
  Uri,
  type WebviewPanel,
  window,
} from "vscode";
import { cursorPlace } from "../editors";
import { Pacer } from "../pacer";
import type { Context, Sample, Tree } from "../protocol";
import { parametersOf, type Place, type Session } from "../session";
import { reasonOf } from "../wording";
import type { Contents, Part, Update, Wish } from "./messages";
import { Spotlight } from "./spotlight";

const PAUSE_MILLISECONDS = 40;
const TREE_NODES = 150;
const READING_NODES = 60;

function themeKind(): "light" | "dark" {
  const { kind } = window.activeColorTheme;
  const isLight = kind === ColorThemeKind.Light || kind === ColorThemeKind.HighContrastLight;
  return isLight ? "light" : "dark";
}

/** The innermost rule at the cursor that the user wrote. */
function ruleAtCursor({ nodes, current }: Tree): string | undefined {
  let depth = Infinity;
  for (const node of nodes.slice(0, current + 1).reverse()) {
    if (node.depth < depth && node.kind === "rule" && node.location) {
      return node.symbol;
    }
    depth = Math.min(depth, node.depth);
  }
  return undefined;
}

export class Follower implements Disposable {
  private readonly pacer = new Pacer(PAUSE_MILLISECONDS, (token) => this.refresh(token));
  private readonly spotlight = new Spotlight();
  private readonly subscriptions: Disposable;
  private folded: Part[] = [];
  /** Where the cursor last was in a grammar or a sample. */
  private cursor: Place | undefined;
  /** Where it last was in a sample, which stays on show while the user works on its grammar. */
  private samplePlace: Place | undefined;
  /** The set to which the user has turned, away from the cursor's. */
  private set: number | undefined;

  constructor(
    private readonly session: Session,
    private readonly panel: WebviewPanel,
  ) {
    this.subscriptions = Disposable.from(
      this.pacer,
      this.spotlight,
      panel.webview.onDidReceiveMessage((wish: Wish) => this.grant(wish)),
      window.onDidChangeActiveColorTheme(this.pacer.restart),
      window.onDidChangeTextEditorSelection(({ textEditor }) => {
        this.follow(textEditor);
      }),
      session.onDidChange(() => {
        this.follow(window.activeTextEditor);
        this.pacer.restart();
      }),
    );
    this.follow(window.activeTextEditor);
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private follow(editor: TextEditor | undefined): void {
    const place = editor === window.activeTextEditor ? cursorPlace(editor) : undefined;
    const kind = place && this.session.attachments.get(place.document)?.terms.kind;
    const hasMoved =
      place?.document !== this.cursor?.document || place?.position !== this.cursor?.position;
    if (hasMoved && (kind === "grammar" || kind === "sample")) {
      this.cursor = place;
      this.set = undefined;
      this.spotlight.clear();
      this.pacer.restart();
    }
  }

  private async grant(wish: Wish): Promise<void> {
    if (wish.kind === "reveal") {
      await (this.samplePlace && this.spotlight.show(this.samplePlace.document, wish.match));
      return;
    }
    if (wish.kind === "turn") {
      this.set = wish.set;
    } else {
      this.folded = wish.folded;
    }
    this.pacer.restart();
  }

  private async refresh(token: CancellationToken): Promise<void> {
    try {
      if (this.panel.visible) {
        await this.showAll(token);
      }
    } catch (error) {
      this.post({ part: "heading", content: null, note: reasonOf(error) }, token);
    }
  }

  private async showAll(token: CancellationToken): Promise<void> {
    const { server } = this.session;
    const { cursor } = this;
    const context = cursor && (await this.session.contextAt(cursor, token));
    if (!context) {
      this.post({ part: "heading", content: null }, token);
      return;
    }
    const [place, sample] = await this.findSample(context, token);
    if (token.isCancellationRequested) {
      return;
    }
    this.samplePlace = place;
    const grammar = posix.basename(Uri.parse(context.grammar).path);
    this.post({ part: "heading", content: { grammar, sample } }, token);

    const isAmbiguous = sample?.verdict === "ambiguous";
    const isAccepted = isAmbiguous || sample?.verdict === "accepted";
    // One at a time, so that each can borrow the parse that the server has kept.
    await this.fill("chart", place, token, (at) =>
      server.ask("earley/chart", at.document.uri, { ...parametersOf(at), set: this.set }, token),
    );
    const askTrees =
      <Method extends "earley/tree" | "earley/readings">(method: Method, nodes: number) =>
      (at: Place) =>
        server.ask(method, at.document.uri, { ...parametersOf(at), nodes }, token);
    const tree = await this.fill(
      "tree",
      isAccepted && place,
      token,
      askTrees("earley/tree", TREE_NODES),
    );
    await this.fill(
      "readings",
      isAmbiguous && place,
      token,
      askTrees("earley/readings", READING_NODES),
    );
    // Without a rule, the server draws the start rule.
    const rule = context.rule?.name ?? (tree && ruleAtCursor(tree)) ?? sample?.start.name;
    await this.fill("diagram", cursor.document.uri, token, (uri) =>
      server.ask("earley/diagram", uri, { rule, theme: themeKind() }, token),
    );
  }

  /** The sample at the cursor, or else the last one, if that is of the same grammar. */
  private async findSample(
    context: Context,
    token: CancellationToken,
  ): Promise<[Place, Sample] | []> {
    const place = context.sample ? this.cursor : this.samplePlace;
    const found = context.sample ? context : place && (await this.session.contextAt(place, token));
    return place && found?.sample && found.grammar === context.grammar ? [place, found.sample] : [];
  }

  /** Shows what `ask` gives for a subject, or hides the part if there is no subject. */
  private async fill<Name extends Part, Subject>(
    part: Name,
    subject: Subject | false | undefined,
    token: CancellationToken,
    ask: (subject: Subject) => Promise<Contents[Name] | null>,
  ): Promise<Contents[Name] | null> {
    const update: Update<Name> = { part, content: null };
    try {
      if (subject && this.folded.includes(part)) {
        update.note = "";
      } else if (subject) {
        update.content = await ask(subject);
      }
    } catch (error) {
      update.note = reasonOf(error);
    }
    this.post(update, token);
    return update.content;
  }

  private post(update: Update, token: CancellationToken): void {
    if (!token.isCancellationRequested) {
      void this.panel.webview.postMessage(update);
    }
  }
}
