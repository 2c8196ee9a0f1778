// What Debian's libgcc_s expects of glibc, and does not find with musl.
int __cpu_model[4];

int __cpu_indicator_init(void) { return 0; }

int _dl_find_object(void) { return -1; }

// By this name alone, it tells that the process may have threads.
void __pthread_key_create(void) {}
