# The Fibonacci numbers, by recursion and by a loop.
extern printd(x);

def binary: 1 (first second) second;

def fib(n)
  if n < 3 then
    1
  else
    fib(n - 1) + fib(n - 2);

def fibloop(n)
  var previous = 1, current in
    (for i = 1, i < n in
      var next = previous + current in
        previous = current :
        current = next) :
    current;

printd(fib(20));
printd(fibloop(70));
