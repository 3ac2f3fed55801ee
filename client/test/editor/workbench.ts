import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { FrameLocator, Locator, Page } from 'playwright-core';

export const themes = {
  dark: { name: 'Default Dark Modern', className: 'vs-dark' },
  light: { name: 'Default Light Modern', className: 'vs' },
  contrast: { name: 'Default High Contrast', className: 'hc-black' },
};

/** Every wait is for a condition, so this only ends one that is in vain. */
const patienceMilliseconds = 60_000;

/** A VS Code window, driven as a user would: by keys and clicks, and read from the screen. */
export class Workbench {
  private file: string;

  constructor(
    readonly page: Page,
    readonly folder: string,
    private readonly firstFile: string,
    readonly close: () => Promise<void>,
  ) {
    this.file = firstFile;
    page.setDefaultTimeout(patienceMilliseconds);
  }

  /** The first group's editor. */
  get editor(): Locator {
    return this.page.locator('.editor-instance > .monaco-editor').first();
  }

  get statusBar(): Locator {
    return this.page.locator('.statusbar');
  }

  async status(): Promise<string> {
    return (await this.statusBar.innerText()).replaceAll('\u00a0', ' ');
  }

  get statusItem(): Locator {
    return this.page.locator('[id="feasible.feasible-paths.status"]');
  }

  get graph(): FrameLocator {
    return this.page.frameLocator('iframe.webview').frameLocator('#active-frame');
  }

  async analyzed(timeout?: number): Promise<void> {
    await this.statusItem.locator('.codicon-check, .codicon-warning').waitFor({ timeout });
  }

  async open(file: string): Promise<void> {
    const opened = `.editor-instance > .monaco-editor[data-uri$="/${file}"].focused`;
    await this.persistently(async () => {
      await this.quickInput('Control+P', file);
      await this.pick(path.basename(file));
      await this.page.locator(opened).waitFor();
    });
    this.file = file;
  }

  async run(title: string): Promise<void> {
    await this.quickInput('F1', `>${title}`);
    await this.pick(title);
  }

  async pick(label: string): Promise<void> {
    const rows = this.page.locator('.quick-input-list .monaco-list-row:visible');
    await rows.filter({ hasText: label }).first().click();
  }

  /** `marked` is a piece of the saved file with a `|` where the cursor goes. */
  async goTo(marked: string): Promise<void> {
    const { line, column } = this.find(marked);
    await this.persistently(async () => {
      await this.quickInput('Control+G', `:${line}:${column}`);
      await this.page.getByText(`Go to line ${line}`).first().waitFor();
      await this.press('Enter');
      await this.statusBar.getByText(`Ln ${line}, Col `).waitFor();
    });
  }

  find(marked: string): { line: number; column: number } {
    const text = this.read(this.file);
    const start = text.indexOf(marked.replace('|', ''));
    if (start < 0) throw new Error(`${this.file} has no "${marked}".`);
    const lines = text.slice(0, start + Math.max(0, marked.indexOf('|'))).split('\n');
    return { line: lines.length, column: lines[lines.length - 1].length + 1 };
  }

  async hover(marked: string): Promise<Locator> {
    await this.goTo(marked);
    await this.press('Control+K', 'Control+I');
    const hover = this.editor.locator('.monaco-hover:visible');
    await hover.locator('.hover-row').filter({ hasNotText: 'Loading...' }).first().waitFor();
    return hover;
  }

  async quickFix(title: string): Promise<void> {
    await this.editor
      .locator('.lightBulbWidget, .codicon-gutter-lightbulb, .codicon-gutter-lightbulb-auto-fix')
      .first()
      .waitFor();
    await this.press('Control+.');
    const menu = this.page.locator('.action-widget');
    await menu.getByText(title).waitFor();
    while (!(await menu.locator('.focused').innerText()).includes(title))
      await this.press('ArrowDown');
    await this.press('Enter');
  }

  /** Accepts the suggested file, or types an absolute path in its place. */
  async confirmFileDialog(file: string): Promise<void> {
    const input = this.page.locator('.quick-input-box input:visible');
    await this.page.locator('.quick-input-list').getByText('..', { exact: true }).waitFor();
    if (path.isAbsolute(file)) await input.fill(file);
    await this.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
    await input.waitFor({ state: 'detached' });
  }

  /** For whoever has to find out why a test failed. */
  async reportScreen(): Promise<void> {
    const file = path.join(os.tmpdir(), `feasible-editor-failure-${Date.now()}.png`);
    await this.page.screenshot({ path: file });
    console.error(`The window at the failure: ${file}`);
  }

  /** Leaves every mode, and takes back all edits and settings. */
  async reset(): Promise<void> {
    this.configure({});
    await this.press('Escape', 'Control+1', 'Escape', 'Escape');
    await this.run('File: Revert File');
    await this.open(this.firstFile);
    await this.goTo('|');
  }

  /** The code on the screen. */
  async text(editor = this.editor): Promise<string> {
    return (await editor.locator('.view-lines').first().innerText()).replaceAll('\u00a0', ' ');
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async type(text: string): Promise<void> {
    await this.page.keyboard.type(text);
  }

  read(file: string): string {
    return readFileSync(path.join(this.folder, file), 'utf8');
  }

  write(file: string, text: string): void {
    mkdirSync(path.dirname(path.join(this.folder, file)), { recursive: true });
    writeFileSync(path.join(this.folder, file), text);
  }

  remove(file: string): void {
    rmSync(path.join(this.folder, file));
  }

  /** Replaces the workspace's settings. */
  configure(settings: object): void {
    this.write('.vscode/settings.json', JSON.stringify(settings));
  }

  async useTheme(theme: keyof typeof themes): Promise<void> {
    this.configure({ 'workbench.colorTheme': themes[theme].name });
    await this.page.locator(`.monaco-workbench.${themes[theme].className}`).waitFor();
  }

  async lenses(): Promise<string[]> {
    return this.editor.locator('.codelens-decoration a').allTextContents();
  }

  /** Until the server has answered, VS Code may show a lens that it remembers, which is no link. */
  async clickLens(title: string): Promise<void> {
    await this.editor.locator('.codelens-decoration a', { hasText: title }).first().click();
  }

  /** The text that decorations put before or after the code, from top to bottom. */
  async attachments(side: 'before' | 'after'): Promise<string[]> {
    const spans = await this.spans(`::${side}`, 'content');
    return spans
      .filter(({ value }) => value.startsWith('"'))
      .map(({ value }) => value.slice(1, -1).trim());
  }

  /** The lines on which some code is drawn with a CSS property's value. */
  async linesStyled(property: string, wanted: string | RegExp, side?: 'before'): Promise<number[]> {
    const spans = await this.spans(side && `::${side}`, property);
    return [...new Set(spans.filter(({ value }) => value.match(wanted)).map(({ line }) => line))];
  }

  /** Of the first decoration that has such a border. */
  async borderColour(style: string): Promise<string | undefined> {
    const borders = await this.spans(undefined, 'border-top');
    return borders.find(({ value }) => value.includes(style))?.value.replace(/^.*(?=rgb)/, '');
  }

  async squiggles(severity: 'error' | 'warning' | 'info' | 'hint'): Promise<number> {
    return this.editor.locator(`.squiggly-${severity}`).count();
  }

  private spans(
    pseudo: string | undefined,
    property: string,
  ): Promise<{ line: number; value: string }[]> {
    return this.editor.evaluate(
      (editor, [pseudo, property]) => {
        const numbers = [...editor.querySelectorAll('.margin-view-overlays .line-numbers')];
        const lineAt = new Map(
          numbers.map((one) => [one.parentElement?.style.top, Number(one.textContent)]),
        );
        return [
          ...editor.querySelectorAll('.view-lines [class*="ced-"], .view-overlays [class*="ced-"]'),
        ]
          .map((span) => ({
            line:
              lineAt.get(span.closest<HTMLElement>('[style*="top:"]:not(.cdr)')?.style.top) ?? 0,
            value: getComputedStyle(span, pseudo).getPropertyValue(property),
          }))
          .sort((a, b) => a.line - b.line);
      },
      [pseudo, property] as const,
    );
  }

  /** VS Code closes its quick input when something that was slow to finish takes the focus. */
  private async persistently(action: () => Promise<void>): Promise<void> {
    this.page.setDefaultTimeout(patienceMilliseconds / 4);
    const failed = await action().then(
      () => false,
      () => true,
    );
    this.page.setDefaultTimeout(patienceMilliseconds);
    if (failed) await action();
  }

  private async quickInput(key: string, text: string): Promise<void> {
    await this.press(key);
    await this.page.locator('.quick-input-box input:visible').fill(text);
  }
}
