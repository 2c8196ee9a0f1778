/* Each case uses its process in one way. The first argument picks it. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <err.h>
#include <errno.h>
#include <error.h>
#include <fcntl.h>
#include <fenv.h>
#include <locale.h>
#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <threads.h>
#include <unistd.h>
#include <wchar.h>

static const char *chosen;
#define CASE(name) if (strcmp(chosen, name) == 0)

static void first(void) { puts("first"); }
static void second(void) { puts("second"); }
static void flush(void) { fflush(stdout); }
static void again(void) { atexit(second); }
static void leave(void) { _exit(9); }
static void withStatus(int status, void *text) { printf("%d %s\n", status, (char *)text); }
static void forget(void *text) { puts(text); }
static void note(int signal) { printf("signal %d\n", signal); }

static sigjmp_buf escape;
static void recover(int signal) { siglongjmp(escape, signal); }

static _Thread_local int own = 5;
static void *work(void *value) { return (void *)((long)value + ++own); }
static int workC11(void *unused) { return ++own; }
static void *exitFromThread(void *unused) { exit(6); }
static void *outlive(void *unused) {
  usleep(20000);
  puts("later");
  return NULL;
}

__attribute__((constructor)) static void start(int count, char **words, char **environment) {
  chosen = words[1];
  CASE("constructor arguments") printf("%d %s %d\n", count, words[2], environment == environ);
  CASE("exit in a constructor") exit(5);
}

__attribute__((destructor)) static void end(void) {
  puts("destructor");
  CASE("handler from a destructor") atexit(first);
}

__attribute__((destructor(200))) static void last(void) { puts("last destructor"); }

static int waitFor(pid_t child) {
  int status = 0;
  waitpid(child, &status, 0);
  return status;
}

static void useStreams(void) {
  static char buffer[64];
  int errors = 0;
  CASE("unbuffered") setbuf(stdout, NULL);
  CASE("own buffer") setvbuf(stdout, buffer, _IOFBF, sizeof buffer);
  CASE("line buffered") setvbuf(stdout, NULL, _IOLBF, 0);
  CASE("wide characters") exit(wprintf(L"%ls %lc\n", L"wide", getwchar()) > 0 ? 0 : 1);
  CASE("closed stdout") fclose(stdout);
  CASE("stderr to stdout") dup2(1, 2);
  CASE("stdout to a file") freopen("output", "w", stdout);
  CASE("file left open") fputs("never closed", fopen("output", "w"));
  CASE("stdout by name") dprintf(open("/dev/stdout", O_WRONLY), "by name\n");
  CASE("lowest descriptors") printf("%d %d %d\n", dup(0), dup(0), isatty(1));
  CASE("all descriptors closed") closefrom(3);
  CASE("each descriptor closed") for (int descriptor = 3; descriptor < 2000; descriptor++) errors += close(descriptor);
  CASE("much input and output") for (int letter; (letter = getchar()) != EOF;) fprintf(stdout, "%c%c", letter, letter);
  if (errors)
    printf("%d\n", errors);
}

static void useEnvironment(void) {
  CASE("environment") {
    putenv("ADDED=1");
    unsetenv("REMOVED");
    for (char **entry = environ; *entry; entry++)
      puts(*entry);
  }
  CASE("folder and mask") printf("%s %d %o\n", getcwd(NULL, 0), chdir("/"), umask(077));
  CASE("rounding") printf("%d %d\n", fegetround(), fesetround(FE_UPWARD));
  CASE("library state") printf("%d %s %d\n", rand(), setlocale(LC_ALL, "C.UTF-8"), optind++);
  CASE("dlopen") printf("%g\n", ((double (*)(double))dlsym(dlopen("libm.so.6", RTLD_NOW), "sqrt"))(49));
}

static void useSignals(void) {
  CASE("handler") signal(SIGUSR1, note), raise(SIGUSR1);
  CASE("alarm") signal(SIGALRM, note), ualarm(50000, 0), pause();
  CASE("signal to the group") signal(SIGTERM, note), setpgid(0, 0), kill(0, SIGTERM);
  CASE("default signals") printf("%d\n", signal(SIGPIPE, SIG_IGN) == SIG_DFL);
  CASE("own fault handler") {
    signal(SIGSEGV, recover);
    if (sigsetjmp(escape, 1) == 0)
      *(volatile int *)8 = 0;
  }
  CASE("terminated") puts("lost"), raise(SIGTERM);
  CASE("killed") flush(), kill(getpid(), SIGKILL);
}

static void useThreads(void) {
  pthread_t thread;
  void *result = NULL;
  int number = 0;
  CASE("thread") pthread_create(&thread, NULL, work, (void *)1), pthread_join(thread, &result);
  CASE("C11 thread") thrd_create(&thread, workC11, NULL), thrd_join(thread, &number);
  CASE("exit from a thread") pthread_create(&thread, NULL, exitFromThread, NULL), pause();
  CASE("main thread exits") {
    pthread_key_t key;
    pthread_key_create(&key, forget);
    pthread_setspecific(key, "key");
    pthread_create(&thread, NULL, outlive, NULL);
    pthread_exit(NULL);
  }
  printf("%ld %d %d\n", (long)result, number, own);
}

static void useChildren(void) {
  CASE("fork") {
    pthread_atfork(first, second, first);
    const pid_t child = fork();
    own++;
    if (child == 0)
      exit(own);
    printf("%x %d\n", waitFor(child), own);
  }
  CASE("child faults") {
    const pid_t child = fork();
    if (child == 0)
      *(volatile int *)8 = 0;
    printf("%d\n", WTERMSIG(waitFor(child)));
  }
  CASE("child outlives") if (fork() == 0) outlive(NULL), exit(0);
  CASE("system") printf("%x\n", system("cat; echo \"$GIVEN\" >&2; exit 3"));
  CASE("popen") putchar(fgetc(popen("echo x", "r")));
  CASE("exec") execlp("sh", "sh", "-c", "echo replaced; exit 8", NULL);
}

int main(int count, char **words) {
  CASE("errno") printf("%d\n", errno);
  useStreams();
  printf("a");
  write(1, "b", 1);
  puts("c");
  fputs("d\n", stderr);
  useEnvironment();
  useSignals();
  useThreads();
  useChildren();
  CASE("handlers") atexit(first), on_exit(withStatus, "argument"), atexit(again), exit(300);
  CASE("_exit in a handler") atexit(first), atexit(leave), atexit(flush), atexit(second);
  CASE("_exit") _exit(2);
  CASE("quick_exit") atexit(first), at_quick_exit(flush), at_quick_exit(second), quick_exit(3);
  CASE("errx") errx(4, "bad %d", 1);
  CASE("error") error(4, ENOENT, "bad");
  CASE("system call") syscall(SYS_exit_group, 7);
  return count;
}
