/** Of C, POSIX, and the C libraries of Linux, macOS and Windows. */
const C_HEADERS = `aio alloca ar argp assert byteswap complex conio cpio crypt ctype direct dirent dlfcn elf endian err errno
  error execinfo fcntl features fenv float fnmatch fts ftw getopt glob grp iconv ifaddrs inttypes io langinfo libgen
  libintl limits link locale malloc math memory mntent mqueue netdb obstack paths poll printf process pthread pty pwd
  regex resolv sched search semaphore setjmp shadow signal spawn stdalign stdarg stdatomic stdbool stddef stdint stdio
  stdlib string strings syscall sysexits syslog tar termios tgmath threads time uchar ucontext unistd utime utmp values
  wait wchar wctype windows wordexp sys/mman sys/param sys/socket sys/stat sys/time sys/types sys/wait`;

/** Those of the C++ library that a program or a data file may well be named like. */
const CPP_HEADERS = `algorithm any array atomic bitset chrono complex deque exception filesystem format functional future
  iterator limits list locale map memory mutex new numeric optional queue random ranges regex set span stack string
  thread tuple utility variant vector version`;

/** Headers that a compiler finds by itself, as `#include` names them. */
export const SYSTEM_HEADERS: readonly string[] = [
  ...C_HEADERS.split(/\s+/).map((name) => `${name}.h`),
  ...CPP_HEADERS.split(/\s+/),
];

const NAMES = new Set(SYSTEM_HEADERS);
const OF_SYSTEM = /^(?:sys|linux|asm|bits|net|netinet|arpa|mach|machine)\/|^[a-z_]+$|intrin\.h$/;

/** Whether the name is that of a header of the system or the C++ library, or is like those. */
export function couldBeSystemHeader(name: string): boolean {
  return NAMES.has(name) || OF_SYSTEM.test(name);
}
