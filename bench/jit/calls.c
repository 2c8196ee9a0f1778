/* The same functions run in the JIT and, from a shared library, under koffi. */

int add(int a, int b) { return a + b; }

double sum(const double *numbers, int count) {
  double total = 0;
  for (int i = 0; i < count; i++)
    total += numbers[i];
  return total;
}

int repeat(int (*step)(int), int count) {
  int value = 0;
  for (int i = 0; i < count; i++)
    value = step(value);
  return value;
}
