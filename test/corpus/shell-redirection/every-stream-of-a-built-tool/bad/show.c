#include <stdio.h>
#include <string.h>

int main(int argc, char **argv) {
  if (argc == 2 && strcmp(argv[1], "fail") == 0) return 3;
  for (int at = 1; at < argc; at++) printf("(%s)", argv[at]);
  for (int c = getchar(); c != EOF; c = getchar()) putchar(c);
  fwrite("\0\r\n", 1, 3, stdout);
  fputs("warning\n", stderr);
  return 0;
}
