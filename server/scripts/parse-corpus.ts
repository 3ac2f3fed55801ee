/**
 * Parses every declaration and function of the corpus, those of the system headers included.
 * Usage: npm run parse-corpus -- [PROGRAM...]
 */
import { corpus, type Program } from '../bench/corpus';
import { Preprocessor } from '../src/preprocess/preprocessor';
import type { SourceFile, Token } from '../src/preprocess/token';
import { loadParser, type Parser } from '../src/syntax/parse';
import { Configurations } from '../src/workspace/configuration/configurations';
import { Files } from '../src/workspace/files/files';
import { Hosts, optionsOf } from '../src/workspace/preprocessing';
import { parseAll } from '../test/syntax/parse-all';

void loadParser().then((parser) => {
  console.log(`binding: ${parser.binding}`);
  for (const program of corpus(process.argv.slice(2))) parseProgram(parser, program);
});

function parseProgram(parser: Parser, program: Program): void {
  const counts = { declarations: 0, functions: 0, failures: 0 };
  let microseconds = 0;
  for (const tokens of unitsOf(program)) {
    const before = process.cpuUsage();
    const parsed = parseAll(parser, tokens);
    const { user, system } = process.cpuUsage(before);
    microseconds += user + system;
    for (const { node, tokens } of parsed) {
      if (node.kind === 'unparsed') {
        counts.failures++;
        report(tokens[node.span.first], node.message);
      } else if (node.kind === 'function-definition') {
        counts.functions++;
        for (const { kind, name } of node.guesses) {
          counts.failures++;
          report(tokens[name.span.first], `'${name.text}' was guessed to be a ${kind}`);
        }
      } else counts.declarations++;
    }
  }
  console.log(
    `${program.name}: ${counts.functions} functions, ${counts.declarations} other declarations,`,
    `${counts.failures} failures, ${(microseconds / 1e6).toFixed(2)} s of CPU`,
  );
  if (counts.failures > 0) process.exitCode = 1;
}

function* unitsOf(program: Program): Generator<Token[]> {
  const files = new Files();
  const configurations = new Configurations(files, { roots: [program.folder] });
  const hosts = new Hosts(files, configurations);
  const preprocessor = new Preprocessor();
  for (const file of program.files) {
    const configuration = configurations.of(file);
    const source = files.read(file) as SourceFile;
    const { runs } = preprocessor.run(
      source,
      optionsOf(configuration),
      hosts.hostFor(configuration),
    );
    yield runs.flatMap((run) => run.tokens);
  }
}

function report({ file, start }: Token, message: string): void {
  console.log(`${file.path}:${file.text.slice(0, start).split('\n').length}: ${message}`);
}
