// One bug for each name that is given as the argument. With a second argument, each stays just within bounds.
#include <alloca.h>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <cwchar>
#include <string>
#include <vector>

// 1 for the bug, and 0 for its sound twin.
static volatile int bad;
static volatile long sink;
template <class T> static T *hide(T *pointer) {
  T *volatile hidden = pointer;
  return hidden;
}
template <class T> static T *block(size_t count) { return hide(static_cast<T *>(calloc(count, sizeof(T)))); }
static char *freedIfBad() {
  char *text = hide(strdup("hello"));
  if (bad)
    free(text);
  return text;
}

int table[10];
static char letters[5];
const char greeting[] = "hello";
struct Pair {
  long first, second;
};
struct Wide {
  long words[5];
};
struct [[gnu::packed]] Unaligned {
  long value;
};
[[gnu::noinline]] static long pick(Wide wide, int i) { return hide(wide.words)[i]; }

static const struct {
  const char *name;
  void (*run)();
} bugs[] = {
    {"heap-write", [] { block<long>(3)[2 + bad] = 1; }},
    {"heap-read", [] { sink = block<int>(3)[2 + bad]; }},
    {"heap-byte", [] { block<char>(13)[12 + bad] = 1; }},
    {"heap-before", [] { sink = block<long>(3)[-2 * bad]; }},
    {"heap-large", [] { block<char>(3000000)[2999999 + bad] = 1; }},
    {"heap-aligned", [] { hide(static_cast<char *>(aligned_alloc(256, 512)))[511 + bad] = 1; }},
    {"heap-shrunk", [] { hide(static_cast<char *>(realloc(block<char>(100), 10)))[9 + bad] = 1; }},
    {"heap-unaligned", [] { sink = reinterpret_cast<Unaligned *>(block<char>(20) + 12 + bad)->value; }},
    {"heap-struct", [] { block<Pair>(2)[1 + bad] = *block<Pair>(1); }},
    {"heap-atomic", [] { __atomic_fetch_add(block<int>(2) + 1 + bad, 1, __ATOMIC_SEQ_CST); }},
    {"stack-write",
     [] {
       int a[4];
       hide(a)[3 + bad] = 1;
     }},
    {"stack-index",
     [] {
       volatile int a[4] = {};
       sink = a[3 + bad];
     }},
    {"stack-before",
     [] {
       char a[9] = {};
       sink = hide(a)[-bad];
     }},
    {"stack-scalar",
     [] {
       int a = 0;
       sink = hide(&a)[bad];
     }},
    {"stack-vla",
     [] {
       int a[5 - bad];
       hide(a)[4] = 1;
     }},
    {"stack-alloca", [] { hide(static_cast<char *>(alloca(21 - bad)))[20] = 1; }},
    {"stack-byval", [] { sink = pick({}, 4 + bad); }},
    {"global-write", [] { hide(table)[9 + bad] = 1; }},
    {"global-index", [] { sink = table[9 + bad]; }},
    {"global-static", [] { hide(letters)[4 + bad] = 1; }},
    {"global-constant", [] { sink = hide(greeting)[5 + bad]; }},
    {"global-literal", [] { sink = hide("abc")[3 + bad]; }},
    {"memcpy-to", [] { memcpy(block<char>(8), block<char>(99), 8 + bad); }},
    {"memcpy-from", [] { memcpy(block<char>(99), block<char>(70), 70 + bad); }},
    {"memmove",
     [] {
       char *p = block<char>(8);
       memmove(p + 1, p, 7 + bad);
     }},
    {"memset",
     [] {
       char a[200];
       memset(hide(a), 0, 200 + bad);
     }},
    {"memcmp", [] { sink = memcmp(block<char>(8), block<char>(99), 8 + bad); }},
    {"memchr", [] { sink = !memchr(block<char>(8), 1, 8 + bad); }},
    {"strcpy", [] { strcpy(block<char>(6 - bad), hide(greeting)); }},
    {"strncpy", [] { strncpy(block<char>(8), hide(greeting), 8 + bad); }},
    {"strcat", [] { strcat(strcpy(block<char>(11 - bad), hide(greeting)), hide(greeting)); }},
    {"strlen", [] { sink = strlen(static_cast<char *>(memset(block<char>(8), 'x', 7 + bad))); }},
    {"strcmp", [] { sink = strcmp(freedIfBad(), hide(greeting)); }},
    {"strdup", [] { hide(strdup(hide(greeting)))[5 + bad] = 1; }},
    {"wcslen", [] { sink = wcslen(wmemset(block<wchar_t>(4), L'x', 3 + bad)); }},
    {"sprintf", [] { sprintf(block<char>(4), "%d", 999 + bad); }},
    {"snprintf", [] { snprintf(block<char>(4), 99, "%d", 999 + bad); }},
    {"printf", [] { printf("%d %f %*s\n", 1, 2.0, 3, freedIfBad()); }},
    {"puts", [] { puts(freedIfBad()); }},
    {"fwrite", [] { fwrite(block<char>(4), 1, 4 + bad, stdout); }},
    {"freed-read", [] { sink = freedIfBad()[1]; }},
    {"freed-write", [] { freedIfBad()[1] = 1; }},
    {"freed-long-ago",
     [] {
       char *p = freedIfBad();
       for (int i = 0; i < 9999; i++)
         free(block<char>(6));
       sink = *p;
     }},
    {"freed-by-realloc",
     [] {
       char *p = block<char>(8), *q = hide(static_cast<char *>(realloc(p, 9)));
       sink = *(bad ? p : q);
     }},
    {"freed-by-delete",
     [] {
       long *p = hide(new long());
       if (bad)
         delete p;
       sink = *p;
     }},
    {"freed-by-vector",
     [] {
       std::vector<int> v(1);
       int *p = hide(&v[0]);
       v.resize(1 + 99 * bad);
       sink = *p;
     }},
    {"freed-by-string",
     [] {
       const char *p = greeting;
       if (bad)
         p = hide(std::string(hide(greeting)).append(99, 'x').c_str());
       sink = *p;
     }},
    {"new-array", [] { hide(new int[5])[4 + bad] = 1; }},
    {"double-free", [] { free(freedIfBad()); }},
    {"double-free-large",
     [] {
       char *p = block<char>(20000);
       free(p);
       free(hide(bad ? p : nullptr));
     }},
    {"double-free-library",
     [] {
       char *p = hide(realpath("/", nullptr));
       free(p);
       free(hide(bad ? p : nullptr));
     }},
    {"double-delete",
     [] {
       int *p = hide(new int[2]);
       delete[] p;
       delete[] hide(bad ? p : nullptr);
     }},
    {"double-realloc", [] { sink = !hide(realloc(freedIfBad(), 9)); }},
    {"free-middle", [] { free(block<char>(64) + 16 * bad); }},
    {"free-stack",
     [] {
       long a[8] = {};
       free(hide(bad ? a : nullptr));
     }},
    {"free-global", [] { free(hide(bad ? table : nullptr)); }},
};

int main(int count, char **arguments) {
  bad = count == 2;
  for (const auto &bug : bugs)
    if (count == 1)
      puts(bug.name);
    else if (strcmp(bug.name, arguments[1]) == 0)
      bug.run();
}
