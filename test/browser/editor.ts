/** The layout editor, worked with the mouse. Places are in the diagram's units. */
import { expect, type Page } from '@playwright/test';
import { caughtUp } from './clock.ts';
import type { DeskPage } from './desk.ts';

type Place = [x: number, y: number];

export class EditorPage {
  readonly desk: DeskPage;
  readonly page: Page;

  constructor(desk: DeskPage) {
    this.desk = desk;
    this.page = desk.page;
  }

  async begin(name: string, way = 'Start drawing') {
    await this.desk.press('Your own railways');
    await this.page.getByLabel('The name of your location').fill(name);
    await this.desk.picture('editor-new');
    await this.desk.press(way);
    await expect(this.board).toBeVisible();
    return this.page.locator('.path').innerText();
  }

  get board() {
    return this.page.getByRole('application', { name: 'The diagram' });
  }

  get state() {
    return this.page.locator('.editor .state');
  }

  get subject() {
    return this.page.getByLabel('Selected', { exact: true }).locator('option:checked');
  }

  async pixel([x, y]: Place): Promise<Place> {
    await caughtUp(this.page);
    const box = (await this.board.boundingBox())!;
    const camera = await this.board.locator('.marks > g').first().getAttribute('transform');
    const [left, top] = camera!.match(/-?[\d.]+/g)!.map(Number);
    const scale = Number(await this.board.getAttribute('data-scale'));
    return [box.x + left + x * scale, box.y + top + y * scale];
  }

  async click(...places: Place[]) {
    for (const place of places) await this.page.mouse.click(...(await this.pixel(place)));
    await caughtUp(this.page);
  }

  async drag(from: Place, to: Place) {
    await this.page.mouse.move(...(await this.pixel(from)));
    await this.page.mouse.down();
    await this.page.mouse.move(...(await this.pixel(to)), { steps: 3 });
    await this.page.mouse.up();
    await caughtUp(this.page);
  }

  async drop(tool: string, ...places: Place[]) {
    await this.page.getByRole('navigation', { name: 'Tools' }).getByRole('button', { name: tool, exact: true }).click();
    await this.click(...places);
  }

  async keys(...keys: string[]) {
    for (const key of keys) {
      await this.page.keyboard.press(key);
      await caughtUp(this.page);
    }
  }

  field(label: string) {
    return this.page.getByRole('complementary').getByLabel(label, { exact: true });
  }

  async fill(values: Record<string, string>) {
    for (const [label, value] of Object.entries(values)) {
      await this.field(label).fill(value);
      await this.keys('Enter');
    }
  }

  async bring(button: string, name: string, buffer: Buffer) {
    const [chooser] = await Promise.all([this.page.waitForEvent('filechooser'), this.desk.press(button)]);
    await chooser.setFiles({ name, buffer, mimeType: 'application/octet-stream' });
  }
}
