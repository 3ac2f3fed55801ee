/** `npm run screenshots`: takes the manual's pictures in a real VS Code, into docs/images. */
import path from 'node:path';
import { launch } from '../test/editor/launch';
import type { Workbench } from '../test/editor/workbench';
import { projectRoot } from './project';

/** Each sets a scene, and returns the first and last line to show, or nothing for all editors. */
const scenes: Record<string, (code: Workbench) => Promise<[string, string] | undefined>> = {
  async hover(code) {
    const hover = await code.hover('return take(fd, |len)');
    await hover.getByText('Show path').waitFor();
    return ['/* 1.', 'int parse_frame'];
  },
  async highlight(code) {
    await code.goTo('|    if (opened)');
    await code.run('Feasible: Highlight Infeasible Paths');
    await code.statusBar.getByText('Infeasible path').waitFor();
    return ['/* 3.', 'return count'];
  },
  async walk(code) {
    await code.open('calls.c');
    await code.goTo('return |digit * 10');
    await code.run('Feasible: Walk the Path');
    await code.statusBar.getByText('Step 1').waitFor();
    await code.press('Alt+[');
    return ['static int read_digit', 'return digit * 10'];
  },
  async focus(code) {
    await code.open('values.c');
    await code.goTo('return |sum;');
    await code.run('Feasible: Focus on What Affects This Variable');
    await code.statusBar.getByText('Focus:').waitFor();
    return ['int checksum', 'return sum'];
  },
  async graph(code) {
    await code.page.setViewportSize({ width: 1400, height: 720 });
    await code.goTo('|    int len;');
    await code.run('Feasible: Highlight Infeasible Paths');
    await code.run('Feasible: Show Control Flow Graph');
    await code.graph.locator('.segment-end').first().waitFor();
    return undefined;
  },
};

async function takeScreenshots(): Promise<void> {
  const code = await launch('tour.c', {
    viewport: { width: 1000, height: 1150 },
    deviceScaleFactor: 1.5,
    // VS Code's own marks would be taken for ours, and a hover above would hide the definitions.
    settings: {
      'editor.occurrencesHighlight': 'off',
      'editor.matchBrackets': 'never',
      'editor.hover.above': false,
    },
  });
  try {
    await code.run('View: Toggle Primary Side Bar Visibility');
    for (const [name, stage] of Object.entries(scenes)) {
      await code.editor.locator('.codelens-decoration a').first().waitFor();
      const lines = await stage(code);
      await code.page.mouse.move(0, 0);
      // Decorations and lenses settle in their own time, and a picture has no condition to wait for.
      await code.page.waitForTimeout(2000);
      const file = path.join(projectRoot, 'docs', 'images', `${name}.png`);
      await code.page.screenshot({ path: file, clip: await areaOf(code, lines) });
      console.log(`Wrote ${path.relative(projectRoot, file)}`);
      await code.reset();
    }
  } finally {
    await code.close();
  }
}

async function areaOf(code: Workbench, lines: [string, string] | undefined) {
  const editors = await code.page.locator('.part.editor').boundingBox();
  if (!editors || !lines) return editors ?? undefined;
  const [first, last] = await Promise.all(
    lines.map((text) =>
      code.editor
        .locator('.line-numbers')
        .getByText(`${code.find(text).line}`, { exact: true })
        .boundingBox(),
    ),
  );
  if (!first || !last) throw new Error(`"${lines.join('" and "')}" are not both on the screen.`);
  return { ...editors, y: first.y, height: last.y + 2 * last.height - first.y };
}

void takeScreenshots();
