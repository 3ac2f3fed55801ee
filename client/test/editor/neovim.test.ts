/** The manual's Neovim set-up, word for word, in a real Neovim. */
import { execFile } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { examplesFolder, projectRoot } from '../../scripts/project';

const scenario = `
local function shown(count)
  vim.wait(90000, function() return #vim.diagnostic.get(0) == count end)
  return vim.tbl_map(function(one) return one.lnum + 1 .. ' ' .. one.code end, vim.diagnostic.get(0))
end
local function ask(method, params)
  return select(2, next(vim.lsp.buf_request_sync(0, method, params, 90000))).result
end

local seen = { opened = shown(1) }
vim.fn.search('len);')
local cursor = vim.lsp.util.make_position_params(0, 'utf-16')
seen.hover = ask('textDocument/hover', cursor).contents.value
local lens = ask('textDocument/codeLens', { textDocument = cursor.textDocument })[1]
vim.lsp.handlers['window/showMessage'] = function(_, shown) seen.lens = shown.message end
ask('workspace/executeCommand', lens.command)
vim.cmd('%s/mode != MODE_RAW/mode == MODE_FRAMED/')
seen.mended = shown(0)
vim.fn.writefile({ vim.fn.json_encode(seen) }, 'seen.json')
`;

test('Neovim gets diagnostics that follow edits, hovers and lenses', async () => {
  const folder = mkdtempSync(path.join(os.tmpdir(), 'feasible-neovim-'));
  onTestFinished(() => rmSync(folder, { recursive: true, maxRetries: 10 }));
  const manual = readFileSync(path.join(projectRoot, 'docs', 'editor.md'), 'utf8');
  cpSync(examplesFolder, folder, { recursive: true });
  writeFileSync(path.join(folder, 'init.lua'), /```lua\n([^]*?)```/.exec(manual)[1]);
  writeFileSync(path.join(folder, 'scenario.lua'), scenario);
  symlinkSync(path.join(projectRoot, 'dist', 'cli.js'), path.join(folder, 'feasible'));

  const PATH = folder + path.delimiter + process.env.PATH;
  const env = { ...process.env, PATH, XDG_CACHE_HOME: folder, XDG_DATA_HOME: folder };
  const flags = ['--headless', '-n', '-u', 'init.lua', '+luafile scenario.lua', '+qall!'];
  const { stderr } = await promisify(execFile)('nvim', [...flags, 'tour.c'], { cwd: folder, env });
  expect(stderr).not.toContain('Error');
  expect(JSON.parse(readFileSync(path.join(folder, 'seen.json'), 'utf8'))).toEqual({
    opened: ['24 maybe-uninitialized'],
    hover: expect.stringContaining('1 of 2 definitions'),
    lens: expect.stringContaining('`sized` is false at line 8'),
    mended: [],
  });
});
