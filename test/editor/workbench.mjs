// The workbench as a user sees it, with the packaged extension installed.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { eventually, PATIENCE } from './eventually.cjs';
import { host } from './host/index.mjs';
import { ROOT } from './host/install.mjs';

const START_UP = 300_000;
const FAULT =
  /Request \S+ failed|Content Security Policy.*webview\.|Activating extension.*rootward|rootward\.rootward.*error/is;

export class Workbench {
  faults = [];

  async start(options) {
    const { page, folder, close } = await (await host()).open({ vsix: join(ROOT, 'rootward.vsix'), ...options });
    Object.assign(this, { page, folder, close });
    page.setDefaultTimeout(PATIENCE);
    page.on('console', (message) => FAULT.test(message.text()) && this.faults.push(message.text()));
    this.editor = page.locator('.editor-instance .monaco-editor').first();
    this.panel = this.webview('rootward.rootward');
    this.input = page.locator('.quick-input-widget .quick-input-box input');
    this.rows = page.locator('.quick-input-list .monaco-list-row');
    await page.locator('.monaco-workbench .part.statusbar').waitFor({ timeout: START_UP });
    // The workbench is drawn long before it knows its extensions.
    await this.findCommand('Rootward: Simulate Failure', START_UP);
    await page.keyboard.press('Escape');
  }

  async reload() {
    // Unlike the browser's own reload, this stores the window's state first.
    await Promise.all([this.page.waitForEvent('load'), this.command('Developer: Reload Window')]);
    await this.page.locator('.monaco-workbench .part.statusbar').waitFor({ timeout: START_UP });
  }

  webview(extension) {
    return this.page.frameLocator(`iframe.webview.ready[src*="${extension}"]`).frameLocator('#active-frame');
  }

  /** The palette lists only what is known when it opens, so each try opens it afresh. */
  async search(text) {
    if (await this.input.isVisible()) await this.page.keyboard.press('Escape');
    await this.page.keyboard.press('F1');
    await this.input.fill(text, { timeout: 10_000 });
  }

  async findCommand(title, patience) {
    const row = this.rows.filter({ has: this.page.getByText(title, { exact: true }) }).first();
    await eventually(async () => {
      await this.search(`>${title}`);
      await row.waitFor({ timeout: 10_000 });
    }, patience);
    return row;
  }

  async command(title) {
    await (await this.findCommand(title)).click();
  }

  async pick(text) {
    await this.rows.filter({ hasText: text }).first().click();
  }

  /** Answers VS Code's own file dialog, which fills in its box late and more than once. */
  async answerDialog(path) {
    await this.page
      .locator('.quick-input-action')
      .getByRole('button', { name: /OK|Import|Export/ })
      .waitFor();
    await eventually(async () => assert.ok(await this.input.inputValue()));
    await eventually(async () => {
      await this.input.fill(path, { timeout: 2_000 });
      await sleep(500);
      assert.equal(await this.input.inputValue(), path);
    });
    await eventually(async () => {
      if (await this.input.isVisible()) await this.input.press('Enter', { timeout: 2_000 });
      await this.input.waitFor({ state: 'hidden', timeout: 3_000 });
    });
  }

  async open(name) {
    await eventually(async () => {
      await this.search(name);
      await this.rows
        .filter({ has: this.page.getByText(name, { exact: true }) })
        .first()
        .click({ timeout: 10_000 });
    });
    await this.page.locator('.tab.active', { hasText: name }).waitFor();
    await this.editor.locator('.view-line').first().waitFor();
  }

  /** The lines on the screen, hints and all. */
  text() {
    return this.editor.locator('.view-line').evaluateAll((lines) =>
      lines
        .sort((a, b) => a.offsetTop - b.offsetTop)
        .map((line) => line.textContent.replace(/\s+/g, ' ').trim())
        .join('\n'),
    );
  }

  shows(pattern) {
    return eventually(async () => assert.match(await this.text(), pattern));
  }

  /** The middle of the last `word` on the first line that matches. Spans come and go, so this asks the page itself. */
  pointAt(line, word) {
    const find = (lines, [source, word]) => {
      const found = lines.find((each) => new RegExp(source).test(each.textContent.replace(/\s+/g, ' ')));
      const texts = [...found.querySelectorAll('span > span')].map((span) => span.firstChild);
      const node = texts.findLast((text) => new RegExp(`\\b${word}\\b`).test(text.data));
      const range = new Range();
      range.setStart(node, node.data.lastIndexOf(word));
      range.setEnd(node, node.data.lastIndexOf(word) + word.length);
      const { x, y, width, height } = range.getBoundingClientRect();
      const { color, opacity } = getComputedStyle(node.parentElement);
      return { x: x + width / 2, y: y + height / 2, color, opacity: Number(opacity) };
    };
    return eventually(() => this.editor.locator('.view-line').evaluateAll(find, [line.source, word]));
  }

  async click(line, word, options) {
    const { x, y } = await this.pointAt(line, word);
    await this.page.mouse.click(x, y, options);
  }

  async retype(line, word, text) {
    // The lines can move between aim and click, when a lens or the breadcrumbs arrive.
    await eventually(async () => {
      await this.page.keyboard.press('Escape');
      await this.click(line, word, { clickCount: 2 });
      await this.status(`(${word.length} selected)`).waitFor({ timeout: 3_000 });
      await this.editor
        .locator('textarea:focus, .native-edit-context:focus')
        .waitFor({ state: 'attached', timeout: 3_000 });
    });
    await this.page.mouse.move(0, 0);
    await this.page.keyboard.type(text);
    await this.page.keyboard.press('Escape');
  }

  hover(line, word, expected) {
    const hover = this.page.locator('.monaco-hover:not(.hidden)', { hasText: expected });
    return eventually(async () => {
      await this.page.mouse.move(0, 0);
      const { x, y } = await this.pointAt(line, word);
      await this.page.mouse.move(x, y, { steps: 3 });
      await hover.waitFor({ timeout: 8_000 });
      return hover;
    });
  }

  lens(text) {
    return this.editor.locator('.codelens-decoration a', { hasText: text }).first();
  }

  status(text) {
    return this.page.locator('.statusbar-item', { hasText: text });
  }

  toast(text) {
    return this.page.locator('.notification-toast', { hasText: text });
  }

  /** Drops every edit and editor, so that no test depends on another. */
  async reset() {
    await this.page.mouse.move(0, 0);
    await this.page.keyboard.press('Escape');
    await this.command('Notifications: Clear All Notifications');
    await this.command('View: Close All Editors');
    await eventually(async () => {
      const discard = this.page.getByRole('button', { name: "Don't Save" });
      if (await discard.isVisible()) await discard.click();
      assert.equal(await this.page.locator('.tabs-container .tab').count(), 0);
    });
    assert.deepEqual(this.faults.splice(0), []);
  }
}
