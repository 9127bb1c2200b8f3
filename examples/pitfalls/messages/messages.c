extern const char *english;

const char *greeting(void) { return english; }
