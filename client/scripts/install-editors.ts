/** Installs what `npm run test:editor` drives, unless it is there. */
import path from 'node:path';
import { installCodeServer } from './code-server';
import { run } from './programs';
import { projectRoot } from './project';

const debianPackages = path.join(projectRoot, 'client', 'scripts', 'debian-packages.mjs');
run(process.execPath, [debianPackages, 'chromium', 'rg=ripgrep', 'nvim=neovim']);
installCodeServer();
