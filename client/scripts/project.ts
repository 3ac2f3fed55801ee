import path from 'node:path';
import { fileURLToPath } from 'node:url';
import manifest from '../../package.json';

export const projectRoot = path.resolve(fileURLToPath(import.meta.url), '../../..');

export const examplesFolder = path.join(projectRoot, 'test-fixtures', 'examples');

/** What `npm run package` writes. */
export const vsixFile = path.join(projectRoot, `${manifest.name}-${manifest.version}.vsix`);
