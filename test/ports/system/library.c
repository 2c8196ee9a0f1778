// A library for the test program to load.
int atoi(const char *);

int variable = 1;

int parse(const char *text) { return atoi(text) * variable; }
