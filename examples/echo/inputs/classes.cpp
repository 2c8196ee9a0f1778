// C++ with exceptions, virtual calls and templates. It includes nothing, so that it compiles for Windows too.
void mayThrow(int);

struct Guard {
  Guard();
  ~Guard();
};
struct Shape {
  virtual ~Shape() = default;
  virtual double area() const = 0;
};
struct Named {
  virtual const char *name() const { return "named"; }
};
struct Square : virtual Shape, Named {
  explicit Square(double side) : side(side) {}
  double area() const override { return side * side; }
  const char *name() const override { return "square"; }
  double side;
};

template <class T> struct Box {
  static inline T shared = (mayThrow(1), T(1));
  T twice(T *__restrict value) const { return *value + shared; }
};

thread_local Guard perThread;
Guard global;

double measure(const Shape &shape, double (Shape::*member)() const) {
  static Square unit(1);
  (void)&perThread;
  return (shape.*member)() + unit.area() + (dynamic_cast<const Square *>(&shape) ? 1 : 0);
}

int nested(int x) {
  Guard outer;
  try {
    Guard inner;
    mayThrow(x);
    Shape *shape = new Square(x);
    delete shape;
  } catch (const Shape &shape) {
    try {
      Guard third;
      mayThrow(int(shape.area()));
    } catch (int code) {
      throw Square(code);
    }
  } catch (...) {
    throw;
  }
  return __atomic_exchange_n(&Box<int>::shared, x, __ATOMIC_ACQ_REL);
}

void quiet(int x) noexcept {
  mayThrow([&] { return x * 2; }());
}
