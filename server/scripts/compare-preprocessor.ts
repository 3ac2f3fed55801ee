/**
 * Compares our preprocessor's tokens with those of `gcc -E` on every file of the corpus.
 * Usage: npm run compare-preprocessor -- [PROGRAM...]
 */
import path from 'node:path';
import { corpus, type Program } from '../bench/corpus';
import { Preprocessor } from '../src/preprocess/preprocessor';
import type { SourceFile } from '../src/preprocess/token';
import { Configurations } from '../src/workspace/configuration/configurations';
import { Files } from '../src/workspace/files/files';
import { Hosts, optionsOf } from '../src/workspace/preprocessing';
import { compilerTokens, firstDifference } from '../test/preprocess/compiler-tokens';

for (const program of corpus(process.argv.slice(2))) compare(program);

function compare(program: Program): void {
  const files = new Files();
  const configurations = new Configurations(files, { roots: [program.folder] });
  const hosts = new Hosts(files, configurations);
  const preprocessor = new Preprocessor();
  // Our paths are absolute, and `__FILE__` shows it.
  const flags = program.flags.map((flag) =>
    flag.startsWith('-I') ? `-I${path.resolve(program.folder, flag.slice(2))}` : flag,
  );
  let equal = 0;
  let count = 0;
  for (const file of program.files) {
    const configuration = configurations.of(file);
    const options = { ...optionsOf(configuration), hidesLineArguments: false };
    const source = files.read(file) as SourceFile;
    const { runs, notices } = preprocessor.run(source, options, hosts.hostFor(configuration));
    const ours = runs.flatMap((run) => run.tokens.map((token) => token.text));
    const difference = firstDifference(ours, compilerTokens(file, flags));
    count += ours.length;
    if (difference)
      console.log(`${file}\n  ours: ${difference.ours}\n  gcc:  ${difference.theirs}`);
    else equal++;
    for (const notice of notices) console.log(`${notice.file.path}: ${notice.message}`);
  }
  console.log(`${program.name}: ${equal} of ${program.files.length} files equal, ${count} tokens`);
  if (equal < program.files.length) process.exitCode = 1;
}
