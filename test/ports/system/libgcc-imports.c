// What Debian's libgcc_s needs, and musl's loader does not find. The test program uses nothing that depends on them.
int __cpu_model[4];

int __cpu_indicator_init(void) { return 0; }

int _dl_find_object(void) { return -1; }
