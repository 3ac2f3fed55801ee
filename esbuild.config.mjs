/** Builds everything into dist/. `npm run build -- server` or `-- client` builds one half. */
import { existsSync, readdirSync } from 'node:fs';
import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import esbuild from 'esbuild';

const root = fileURLToPath(new URL('.', import.meta.url));
const dist = path.join(root, 'dist');
const installed = (...parts) => path.join(root, 'node_modules', ...parts);

/** The manifest registers the first, which refers to the second. */
const schemas = [
  'server/src/workspace/project/feasible.schema.json',
  'server/src/semantics/models/function-model.schema.json',
];

const forNode = {
  platform: 'node',
  format: 'cjs',
  target: 'node20',
  // Some packages' CommonJS builds hide their `require` calls from a bundler.
  mainFields: ['module', 'main'],
  external: ['vscode', '*.node'],
  define: { 'import.meta.url': 'importMetaUrl', 'import.meta.dirname': '__dirname' },
  banner: {
    js: `'use strict';\nconst importMetaUrl = require('node:url').pathToFileURL(__filename).href;`,
  },
};

const bundledPackages = new Set();

async function buildServer() {
  const entries = { cli: 'server/src/cli/main.ts', ...workerEntries() };
  await Promise.all([
    ...Object.entries(entries).map(([name, entry]) =>
      bundle(name, entry, { ...forNode, plugins: [nativeLoader()] }),
    ),
    copyNativeBinaries('tree-sitter', 'tree_sitter_runtime_binding.node'),
    copyNativeBinaries('tree-sitter-c', 'tree_sitter_c_binding.node'),
    copy(installed('web-tree-sitter', 'web-tree-sitter.wasm')),
    copy(installed('tree-sitter-c', 'tree-sitter-c.wasm')),
  ]);
}

async function buildClient() {
  await Promise.all([
    bundle('extension', 'client/src/extension.ts', forNode),
    bundle('graph-page', 'client/webview/graph-page.ts', { target: 'es2022' }),
    ...schemas.map((schema) => copy(path.join(root, schema))),
  ]);
}

/** Each `server/src/.../NAME-worker.ts` becomes `dist/NAME-worker.js`. */
function workerEntries() {
  const workers = readdirSync(path.join(root, 'server/src'), { recursive: true })
    .filter((file) => file.endsWith('-worker.ts'))
    .map((file) => [path.basename(file, '.ts'), path.join('server/src', file)]);
  return Object.fromEntries(workers);
}

async function bundle(name, entry, options) {
  const { outputFiles, metafile } = await esbuild.build({
    absWorkingDir: root,
    outdir: dist,
    bundle: true,
    write: false,
    metafile: true,
    logLevel: 'warning',
    entryPoints: { [name]: entry },
    ...options,
  });
  await Promise.all(outputFiles.map((file) => writeWhole(file.path, file.contents)));
  for (const input of Object.keys(metafile.inputs)) {
    const [folder] = /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input) ?? [];
    if (folder) bundledPackages.add(folder);
  }
}

/** The bundles hold other people's code, whose licences must go wherever it goes. */
async function writeLicences() {
  const notices = [...bundledPackages].sort().map(async (folder) => {
    const read = (name) => readFile(path.resolve(root, folder, name), 'utf8');
    const { name, version, license } = JSON.parse(await read('package.json'));
    const file = readdirSync(path.resolve(root, folder)).find((one) => /^licen[cs]e/i.test(one));
    return `${name} ${version} (${license})\n\n${file ? await read(file) : ''}`;
  });
  const text = (await Promise.all(notices)).join(`\n${'-'.repeat(80)}\n`);
  await writeWhole(path.join(dist, 'third-party-licences.txt'), Buffer.from(text));
}

/** Stands in for `node-gyp-build`, which looks for binaries in a package's own folder. */
function nativeLoader() {
  const loaderOf = (name) => `
    module.exports = () => {
      const stem = \`\${__dirname}/native/${name}/\${process.platform}-\${process.arch}\`;
      const compiled = stem + '-compiled.node';
      try {
        return require(stem + '.node');
      } catch (error) {
        if (!require('node:fs').existsSync(compiled)) throw error;
        return require(compiled);
      }
    };`;
  return {
    name: 'native-loader',
    setup(build) {
      build.onResolve({ filter: /^node-gyp-build$/ }, ({ importer }) => ({
        namespace: 'native',
        path: /[\\/]tree-sitter-c[\\/]/.test(importer) ? 'tree-sitter-c' : 'tree-sitter',
      }));
      build.onLoad({ namespace: 'native', filter: /./ }, (module) => ({
        contents: loaderOf(module.path),
      }));
    },
  };
}

/** Every platform's binary, and the one that npm compiled if none of those loads here. */
async function copyNativeBinaries(name, compiledName) {
  for (const platform of readdirSync(installed(name, 'prebuilds'))) {
    const binary = installed(name, 'prebuilds', platform, `${name}.node`);
    await copy(binary, `native/${name}/${platform}.node`);
  }
  const compiled = installed(name, 'build', 'Release', compiledName);
  if (existsSync(compiled)) {
    await copy(compiled, `native/${name}/${process.platform}-${process.arch}-compiled.node`);
  }
}

async function copy(source, name = path.basename(source)) {
  await writeWhole(path.join(dist, name), await readFile(source));
}

/** Replaces a file in one step, so that a running program or a second build never sees half. */
async function writeWhole(file, contents) {
  if (existsSync(file) && (await readFile(file)).equals(contents)) return;
  await mkdir(path.dirname(file), { recursive: true });
  const partial = `${file}.${process.pid}.partial`;
  await writeFile(partial, contents, { mode: path.basename(file) === 'cli.js' ? 0o755 : 0o644 });
  await rename(partial, file);
}

const half = process.argv[2];
const results = await Promise.allSettled([
  half !== 'client' && buildServer(),
  half !== 'server' && buildClient(),
]);
if (half === undefined) await writeLicences();
for (const { reason } of results.filter(({ status }) => status === 'rejected')) {
  // esbuild has already printed its own errors.
  if (reason.errors === undefined) console.error(reason.message);
  process.exitCode = 1;
}
