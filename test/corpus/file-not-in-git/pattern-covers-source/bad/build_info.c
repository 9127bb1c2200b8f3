int build_number(void) { return 0; }
