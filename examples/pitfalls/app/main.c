#include <stdio.h>

extern const int squares[], cubes[];
extern const char *version;
const char *greeting(void);

int main(void) {
  printf("%s from %s: %d %d\n", greeting(), version, squares[3], cubes[3]);
  return 0;
}
