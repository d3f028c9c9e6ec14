/* Preloaded, this makes a disk behave as a cluster's may: it has no locks, and a scratch folder
   cannot be removed yet. */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

int rmdir(const char *path) {
  if (strstr(path, "/.partial") != NULL) {
    errno = ENOTEMPTY;
    return -1;
  }
  return unlinkat(AT_FDCWD, path, AT_REMOVEDIR);
}

int remove(const char *path) { return unlink(path) == 0 ? 0 : rmdir(path); }

int fcntl64(int file, int command, ...) {
  if (command == F_SETLK || command == F_SETLKW) {
    errno = ENOLCK;
    return -1;
  }
  va_list rest;
  va_start(rest, command);
  long argument = va_arg(rest, long);
  va_end(rest);
  return (int) syscall(SYS_fcntl, file, command, argument);
}

int fcntl(int file, int command, ...) __attribute__((alias("fcntl64")));
