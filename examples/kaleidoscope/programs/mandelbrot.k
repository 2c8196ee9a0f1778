# Draws the Mandelbrot set.
extern putchard(code);

def unary-(x) 0 - x;
def binary> 10 (a b) b < a;
def binary& 6 (a b) if a then b else 0;
def binary: 1 (first second) second;

# How many steps z = z * z + c stays within a distance of 2, up to 100.
def escape(cx cy)
  var x, y, steps in
    (for i = 1, i < 100 & 4 > x * x + y * y in
      var nextx = x * x - y * y + cx in
        y = 2 * x * y + cy :
        x = nextx :
        steps = i) :
    steps;

def shade(steps)
  if steps > 99 then 35       # '#'
  else if steps > 11 then 43  # '+'
  else if steps > 5 then 46   # '.'
  else 32;

def draw(left top width height columns rows)
  for row = 0, row < rows - 1 in
    (for column = 0, column < columns - 1 in
      putchard(shade(escape(left + column * width / columns, top - row * height / (rows - 1))))) :
    putchard(10);

draw(-2.1, 1.1, 2.8, 2.2, 72, 23);
