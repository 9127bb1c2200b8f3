int build_number(void);
int main(void) { return build_number(); }
