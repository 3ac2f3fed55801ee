import { afterAll, afterEach, beforeAll } from 'vitest';
import { launch, type LaunchOptions } from './launch';
import type { Workbench } from './workbench';

/** Gives the tests of a file one window, which each of them finds as it was at the start. */
export function useWindow(file: string, options: LaunchOptions, opened: (code: Workbench) => void) {
  let code: Workbench | undefined;
  beforeAll(async () => {
    code = await launch(file, options);
    opened(code);
  });
  afterEach(async ({ task }) => {
    if (task.result?.state === 'fail') await code?.reportScreen();
    await code?.reset();
  });
  afterAll(() => code?.close());
}
