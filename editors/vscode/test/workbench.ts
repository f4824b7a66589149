// Drives VS Code as a user does, in a folder made for the test. Every step waits for its outcome.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import {
  type Browser,
  chromium,
  errors,
  type FrameLocator,
  type Locator,
  type Page,
} from "playwright-core";
import { type CodeServer, requireVariable, startCodeServer } from "./codeServer";
import { writeFiles } from "./files";

const TIMEOUT_MILLISECONDS = Number(process.env.EARLEY_TEST_TIMEOUT ?? 90) * 1000;
const RETRY_MILLISECONDS = 4_000;

const SETTINGS = {
  "breadcrumbs.enabled": false,
  "chat.disableAIFeatures": true,
  "editor.minimap.enabled": false,
  "editor.quickSuggestions": { other: "off" },
  "extensions.ignoreRecommendations": true,
  "files.autoSave": "off",
  "git.enabled": false,
  "security.workspace.trust.startupPrompt": "never",
  "window.autoDetectColorScheme": true,
  "workbench.editor.languageDetection": false,
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.startupEditor": "none",
};

export interface Setup {
  files: Record<string, string>;
  settings?: object;
  workspaceSettings?: (folder: string) => object;
  asksForTrust?: boolean;
}

/** Matches this text and no more. An editor shows a space as a no-break one. */
export function exactly(text: string): RegExp {
  return new RegExp(
    `^\\s*${text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&").replaceAll(" ", "\\s")}\\s*$`,
  );
}

/** Waits until a condition holds. An error counts as false, as long as there is time left. */
export async function eventually(holds: () => boolean | Promise<boolean>): Promise<void> {
  let cause: unknown;
  for (const end = Date.now() + TIMEOUT_MILLISECONDS; Date.now() < end;) {
    try {
      if (await holds()) {
        return;
      }
    } catch (error) {
      cause = error;
    }
    await setTimeout(200);
  }
  throw new Error(`This never became true: ${holds.toString()}`, { cause });
}

export class Workbench {
  readonly folder: string;
  readonly editor: Locator;
  readonly explorer: FrameLocator;

  private constructor(
    readonly page: Page,
    private readonly home: string,
    private readonly browser: Browser,
    private readonly server: CodeServer,
  ) {
    this.folder = join(home, "project");
    this.editor = page.locator(".editor-group-container.active .editor-instance > .monaco-editor");
    this.explorer = page
      .frameLocator('iframe.webview[src*="earley-ls"]')
      .frameLocator("#active-frame");
  }

  static async start({
    files,
    settings,
    workspaceSettings,
    asksForTrust = false,
  }: Setup): Promise<Workbench> {
    const home = mkdtempSync(join(tmpdir(), "earley-vscode-"));
    const folder = join(home, "project");
    const own = JSON.stringify(workspaceSettings?.(folder) ?? {});
    writeFiles(folder, { ...files, ".vscode/settings.json": own });
    writeFiles(home, { "data/User/settings.json": JSON.stringify({ ...SETTINGS, ...settings }) });
    const server = await startCodeServer(home, asksForTrust);
    const browser = await chromium.launch({
      executablePath: requireVariable("EARLEY_CHROMIUM"),
      args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
      timeout: TIMEOUT_MILLISECONDS,
    });
    const page = await browser.newPage({ viewport: { width: 1440, height: 860 } });
    page.setDefaultTimeout(TIMEOUT_MILLISECONDS);
    const self = new Workbench(page, home, browser, server);
    await page.goto(`http://${server.address}/?folder=${encodeURIComponent(folder)}`);
    await page.locator(".explorer-folders-view .monaco-list-row").first().waitFor();
    return self;
  }

  async stop(): Promise<void> {
    await this.browser.close();
    await this.server.stop();
    rmSync(this.home, { recursive: true, force: true, maxRetries: 5 });
  }

  /** Repeats a gesture until its outcome appears, since VS Code drops input until it is ready. */
  async repeatUntil(gesture: () => Promise<void>, outcome: Locator): Promise<void> {
    for (let waited = 0, timeout = RETRY_MILLISECONDS; ; waited += timeout, timeout *= 1.5) {
      await gesture();
      try {
        await outcome.first().waitFor({ timeout });
        return;
      } catch (error) {
        if (!(error instanceof errors.TimeoutError) || waited > TIMEOUT_MILLISECONDS) {
          throw error;
        }
      }
    }
  }

  /** The row of the open quick pick that has this label. */
  choice(label: string | RegExp): Locator {
    const hasText = typeof label === "string" ? exactly(label) : label;
    return this.page.locator(".quick-input-list .label-name:visible", { hasText }).first();
  }

  async run(command: string): Promise<void> {
    await this.pick(`>${command}`, command);
  }

  async open(name: string): Promise<void> {
    const path = join(this.folder, name);
    const base = name.slice(name.lastIndexOf("/") + 1);
    await this.pick(path, base);
    await this.activeTab(base).waitFor();
    await this.editor.locator(".view-line").first().waitFor();
  }

  /** Opens a file with the cursor at a place, and shows the explorer for it. */
  async explore(name: string, line = 1, column = 1): Promise<void> {
    await this.open(name);
    await this.goTo(line, column);
    await this.run("Earley: Show Explorer");
    await this.explorer.locator(".verdict").waitFor();
  }

  /** The elements of the explorer that have just this text. */
  find(selector: string, text: string): Locator {
    return this.explorer.locator(selector, { hasText: exactly(text) });
  }

  /** Answers the dialog that asks for a file to open or to save. */
  async chooseFile(name: string): Promise<void> {
    const dialog = this.page.locator(".quick-input-widget:visible", {
      has: this.page.locator(".quick-input-action:visible"),
    });
    const input = dialog.locator(".quick-input-box input");
    const path = join(this.folder, name);
    await this.choice("..").waitFor();
    await eventually(async () => {
      if (!(await dialog.isVisible())) {
        return true;
      }
      await input.fill(path, { timeout: RETRY_MILLISECONDS });
      await input.press("Enter", { timeout: RETRY_MILLISECONDS });
      await dialog.waitFor({ state: "hidden", timeout: RETRY_MILLISECONDS });
      return true;
    });
  }

  lens(title: string): Locator {
    return this.editor.locator(".codelens-decoration a", { hasText: exactly(title) });
  }

  activeTab(name: string): Locator {
    return this.page.locator(".editor-group-container.active .tab.active", { hasText: name });
  }

  async goTo(line: number, column: number): Promise<void> {
    await this.pick(`:${String(line)}:${String(column)}`, /go to line/i);
    await this.status(`Ln ${String(line)}, Col ${String(column)}`).waitFor();
  }

  line(text: string): Locator {
    return this.editor.locator(".view-line", { hasText: exactly(text) });
  }

  status(text: string): Locator {
    return this.page.locator(".statusbar-item", { hasText: exactly(text) });
  }

  notification(text: string): Locator {
    return this.page.locator(".notification-list-item-message", { hasText: exactly(text) });
  }

  /** Waits until the status bar counts this many errors. */
  async countErrors(count: number): Promise<void> {
    await this.page
      .locator('[id="status.problems"]', { hasText: new RegExp(`^\\s*${String(count)}\\s`) })
      .waitFor();
  }

  /** Shows the hover at the cursor. */
  async hover(text: string | RegExp): Promise<void> {
    const hover = this.page.locator(".monaco-hover:visible", { hasText: text });
    await this.repeatUntil(() => this.run("Show or Focus Hover"), hover);
    await this.page.keyboard.press("Escape");
  }

  /** Drops all edits, and closes all editors. */
  async reset(): Promise<void> {
    await this.page.keyboard.press("Escape");
    const tabs = this.page.locator(".tabs-container .tab");
    for (let count = await tabs.count(); count > 0; count--) {
      await this.run("View: Revert and Close Editor");
      await tabs.nth(count - 1).waitFor({ state: "detached" });
    }
  }

  private async pick(typed: string, label: string | RegExp): Promise<void> {
    const input = this.page.locator(".quick-input-box input:visible");
    let attempts = 0;
    await this.repeatUntil(async () => {
      // An open palette does not learn of the commands of an extension that is still loading.
      if (attempts++ > 0) {
        await this.page.keyboard.press("Escape");
      }
      await this.repeatUntil(() => this.page.keyboard.press("F1"), input);
      // An editor that takes the focus late closes the palette, and then it is opened again.
      await input.fill(typed, { timeout: 5000 }).catch(() => undefined);
    }, this.choice(label));
    await this.choice(label).click();
    // A pointer that rests on something brings up a hover.
    await this.page.mouse.move(0, 0);
  }
}
