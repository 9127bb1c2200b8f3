int gui_version(void) { return 1; }
