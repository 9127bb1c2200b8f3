int log_version(void) { return 1; }
