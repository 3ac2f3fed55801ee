/** How each program is built and run, so that valgrind can watch it. */
import { fileURLToPath } from 'node:url';

export const workloadFolder = fileURLToPath(new URL('workloads', import.meta.url));

export interface Workload {
  /** Each executable, and the file with its `main`. The program's other files are a library. */
  readonly executables: Record<string, string>;
  readonly libraries: readonly string[];
  /** Shell commands for an empty folder. `$BIN` has the executables, `$SOURCE` the program. */
  readonly commands: readonly string[];
}

const models = '$SOURCE/test/unit/test_ngram';

export const workloads: Record<string, Workload> = {
  bzip2: {
    executables: { bzip2: 'bzip2.c', recover: 'bzip2recover.c' },
    libraries: [],
    commands: [
      'head -c 20000 $SOURCE/manual.xml > text; $BIN/bzip2 -1 -k -vv text $SOURCE/absent',
      '$BIN/bzip2 -d -c text.bz2',
      'head -c 3000 text | $BIN/bzip2 > small.bz2',
      '$BIN/bzip2 -t -s small.bz2',
      '$BIN/recover small.bz2',
    ],
  },
  ncompress: {
    executables: { compress: 'compress42.c' },
    libraries: [],
    commands: [
      'mkdir tree; cp $SOURCE/compress42.c tree; $BIN/compress -v -r -b 10 tree',
      '$BIN/compress -d tree/compress42.c.Z',
    ],
  },
  sphinxbase: {
    executables: {
      fe: 'src/sphinx_fe/sphinx_fe.c',
      jsgf: 'src/sphinx_jsgf2fsg/main.c',
      convert: 'src/sphinx_lmtools/sphinx_lm_convert.c',
      eval: 'src/sphinx_lmtools/sphinx_lm_eval.c',
    },
    libraries: ['-lm', '-lpthread'],
    commands: [
      'head -c 16000 $SOURCE/test/regression/chan3.raw > raw; $BIN/fe -i raw -o mfc -raw yes -dither yes',
      '$BIN/jsgf -jsgf $SOURCE/test/unit/test_fsg/polite.gram -fsg fsg -compile yes',
      `$BIN/convert -i ${models}/turtle.lm -o turtle.lm.bin`,
      `$BIN/convert -i ${models}/turtle.lm.dmp -o turtle.arpa -ofmt arpa -case lower`,
      '$BIN/eval -lm turtle.lm.bin -text "GO FORWARD TEN METERS"',
    ],
  },
  hmmer: {
    executables: Object.fromEntries(
      ['build', 'calibrate', 'emit', 'search', 'pfam', 'align', 'convert'].map((name) => [
        name,
        `src/hmm${name}.c`,
      ]),
    ),
    libraries: ['-lsquid', '-lm', '-lpthread'],
    commands: [
      '$BIN/build model $SOURCE/tutorial/rrm.sto',
      '$BIN/calibrate --num 20 --fixed 30 --seed 1 model',
      '$BIN/emit -n 2 --seed 1 -o sequences model',
      '$BIN/search model sequences',
      '$BIN/pfam model sequences',
      '$BIN/align model sequences',
      '$BIN/convert -b model binary',
    ],
  },
  lua: {
    executables: { lua: 'src/lua.c', luac: 'src/luac.c' },
    libraries: ['-lm', '-ldl'],
    commands: [
      `$BIN/lua -W -e "x = 1" "${workloadFolder}/exercise.lua"`,
      `$BIN/luac -l -l "${workloadFolder}/exercise.lua"`,
    ],
  },
  sqlite: {
    executables: { sql: `${workloadFolder}/run-sql.c` },
    libraries: ['-lm', '-lpthread', '-ldl'],
    commands: [`$BIN/sql database < "${workloadFolder}/exercise.sql"`],
  },
};
