/** The common POSIX calls. Those that synchronize threads have no model, so they may do anything. */
import type { FunctionModel, FunctionModels, ModelEffects } from './function-model';
import { errno } from './standard';

/** Returns -1 and sets `errno`, or else does what `success` says. */
function systemCall(success: ModelEffects, model: FunctionModel = {}): FunctionModel {
  return { ...errno, ...model, outcomes: [success, { returns: -1, setsErrno: true }] };
}

/** Returns null and sets `errno`, or else a pointer. */
function orNull(model: FunctionModel): FunctionModel {
  return {
    ...errno,
    ...model,
    outcomes: [{ returns: 'nonzero' }, { returns: 0, setsErrno: true }],
  };
}

const zero = { returns: 0 };
const count = { returns: { min: 0 } };

export const posixModels: FunctionModels = {
  '_exit _longjmp siglongjmp pthread_exit': { noreturn: true, otherEffects: 'reads' },

  'stat lstat stat64 lstat64 statvfs': systemCall({ ...zero, writes: [2] }, { reads: [1] }),
  'fstat fstat64 fstatvfs tcgetattr getrlimit getrusage': systemCall({ ...zero, writes: [2] }),
  fstatat: systemCall({ ...zero, writes: [3] }, { reads: [2] }),
  uname: systemCall({ ...count, writes: [1] }),
  pipe: systemCall({ ...zero, mayWrite: [1] }),
  socketpair: systemCall({ ...zero, mayWrite: [4] }),
  // These fail only for a bad argument, so that nobody tests the result.
  gettimeofday: { ...errno, mayWrite: [1, 2] },
  'clock_gettime clock_getres': { ...errno, mayWrite: [2] },

  'open open64 creat': systemCall(count, { reads: [1] }),
  openat: systemCall(count, { reads: [2] }),
  'dup dup2 socket': systemCall(count),
  // Linux has devices whose offsets are negative, so only -1 is told apart.
  'lseek lseek64': {
    ...errno,
    outcomes: [count, { returns: { max: -2 } }, { returns: -1, setsErrno: true }],
  },
  'close fsync fdatasync ftruncate fchmod fchown listen shutdown': systemCall(zero),
  'access chdir chmod chown mkdir rmdir unlink truncate': systemCall(zero, { reads: [1] }),
  'link symlink': systemCall(zero, { reads: [1, 2] }),
  'mkfifo unsetenv': systemCall(zero, { reads: [1], otherEffects: 'any' }),
  mkstemp: systemCall(count, { reads: [1], mayWrite: [1] }),
  'getsockname getpeername': systemCall({ ...zero, mayWrite: [2, 3] }, { mayRead: [3] }),
  getsockopt: systemCall({ ...zero, mayWrite: [4, 5] }, { mayRead: [5] }),
  setsockopt: systemCall(zero, { reads: [4], size: 5 }),
  'bind connect': systemCall(zero, { mayRead: [2], otherEffects: 'any' }),
  accept: systemCall(count, { otherEffects: 'any' }),
  'sigemptyset sigfillset': { ...errno, mayWrite: [1] },
  // The status is written only for a child that has ended, and a handler may run meanwhile.
  wait: systemCall({ returns: { min: 1 }, mayWrite: [1] }, { otherEffects: 'any' }),
  waitpid: {
    ...errno,
    otherEffects: 'any',
    outcomes: [
      { returns: { min: 1 }, mayWrite: [2] },
      { ...zero, when: { 3: 'nonzero' } },
      { returns: -1, setsErrno: true },
    ],
  },
  'localtime_r gmtime_r ctime_r': { ...errno, reads: [1], mayWrite: [2], otherEffects: 'any' },
  getline: systemCall(count, { mayRead: [1, 2], mayWrite: [1, 2], stream: 3, otherEffects: 'any' }),
  'opendir popen': orNull({ reads: [1], otherEffects: 'any' }),
  fdopen: orNull({ reads: [2] }),
  getcwd: {
    ...errno,
    outcomes: [
      { returns: 'nonzero', mayWrite: [1] },
      { returns: 0, setsErrno: true },
    ],
  },
  readlink: systemCall({ ...count, mayWrite: [2] }, { reads: [1] }),
  // A pipe or a socket may be how threads take turns, so these may do anything besides.
  'read pread recv': systemCall(count, { mayWrite: [2], otherEffects: 'any' }),
  'write pwrite send': systemCall(count, { reads: [2], size: 3, otherEffects: 'any' }),

  'getpid getppid getuid geteuid getgid getegid umask htons htonl ntohs ntohl': {},
  isatty: { ...errno, returns: { min: 0, max: 1 } },
  fileno: { ...errno, mayRead: [1] },
  posix_memalign: { ...errno, outcomes: [{ ...zero, writes: [1] }, { returns: { min: 1 } }] },
  // ISO C does not promise that these set `errno`, but POSIX and Microsoft's library do.
  'fopen fopen64': orNull({ reads: [1, 2] }),
  'bzero explicit_bzero': { writes: [1], size: 2 },
  strcasecmp: { reads: [1, 2] },
  strncasecmp: { mayRead: [1, 2] },
  strnlen: { mayRead: [1] },
  stpcpy: { mayWrite: [1], reads: [2] },
  inet_pton: {
    ...errno,
    reads: [2],
    outcomes: [{ returns: 1, mayWrite: [3] }, zero, { returns: -1, setsErrno: true }],
  },
};
